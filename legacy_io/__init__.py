"""Cards and TOML in, line-printer listings out. Knows no structures."""
