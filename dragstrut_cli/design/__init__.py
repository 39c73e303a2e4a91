"""From the load cases to design forces, checks and notes."""
