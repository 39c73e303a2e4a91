"""`pitch apex` and `pitch moisture`."""

from itertools import cycle, product

from tests.helpers import THOROUGH, run

SHAPES = list(
    product((0.01, 0.1, 0.2, 0.3, 0.4, 0.6, 1), (0.001, 0.01, 0.05, 0.1, 0.2, 0.4, 0.8, 2))
)
RINGS = (8, 11, 16, 24, 64, 9, 14, 32, 12)  # nine, so that each ratio meets several


def test_the_deck_of_every_shape_is_written_and_runs():
    cases = product(SHAPES, range(8, 65)) if THOROUGH else zip(SHAPES, cycle(RINGS))
    for (tan_alpha, depth_ratio), rings in cases:
        shape = ["--tan-alpha", tan_alpha, "--depth-ratio", depth_ratio, "--rings", rings]
        deck = run("pitch", "apex", *shape, "--write-deck", "-")
        assert deck.exit_code == 0, (shape, deck.stderr)
        solved = run(
            "pitch", "--strict", "--format", "csv", "--table", "headline", stdin=deck.stdout
        )
        assert (solved.exit_code, solved.stderr) == (0, ""), shape
