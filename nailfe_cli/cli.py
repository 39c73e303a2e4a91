"""The `nailfe` command."""

from legacy_batch.cli import build

main = build(
    "nailfe", "Nonlinear nailed wood floors, roofs and walls (Falk and Itani 1989).", decks=False
)
