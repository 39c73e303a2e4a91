"""Equilibrium, and the two ways to settle what it leaves open: rules and least work."""
