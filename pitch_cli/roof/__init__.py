"""A simply supported roof beam: solved whole, and checked by hand as in chapter 7."""
