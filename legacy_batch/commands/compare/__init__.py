"""`compare`: whether two results agree."""
