"""The `dragstrut` command."""

from legacy_batch.cli import build
from legacy_batch.options import fail_on_check_option

main = build(
    "dragstrut",
    "Shears, chords and collectors of flexible diaphragms with cantilevers, notches and holes.",
    decks=False,
    run_options=[fail_on_check_option],
)
