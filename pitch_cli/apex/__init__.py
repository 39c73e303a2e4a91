"""The apex of a pitch-cambered beam, by Thut's element on a stepped grid (chapter 5)."""
