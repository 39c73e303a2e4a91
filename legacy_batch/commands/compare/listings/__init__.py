"""Comparing listings and summaries, whole or by excerpt."""
