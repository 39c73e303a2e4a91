"""Plane stress in a whole pitch-cambered beam, on its true outline. The apex depth is 1."""
