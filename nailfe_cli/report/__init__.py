"""A result as it is shown: summary, notes, tables and plot."""
