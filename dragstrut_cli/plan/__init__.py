"""What a model is made of, and its plan cut into cells. Nothing here needs scipy."""
