"""What a model is made of, in a builder's words. Each part checks itself."""
