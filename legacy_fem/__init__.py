"""Shared elements, band assembly and banded Cholesky. Knows no files."""
