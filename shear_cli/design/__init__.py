"""`shear design`: a roof diaphragm checked by chapter 7."""
