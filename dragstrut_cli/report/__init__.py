"""Results as a summary, as tables and as a plot."""
