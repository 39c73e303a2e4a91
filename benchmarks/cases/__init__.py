"""Each module lists its `CASES`. It imports little, as a child's peak memory starts from ours."""
