"""Summaries, HTML, JSON, CSV, plots and safe files. Knows no command."""
