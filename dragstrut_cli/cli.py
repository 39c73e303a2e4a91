"""The `dragstrut` command."""

import click

from legacy_batch.cli import build
from legacy_batch.options import fail_on_check_option

method_option = click.option(
    "--method",
    type=click.Choice(["hand", "elastic", "envelope"]),
    help="The hand method, least work, or the worse of the two. By default the model's, or hand.",
)

main = build(
    "dragstrut",
    "Shears, chords and collectors of flexible diaphragms with cantilevers, notches and holes.",
    decks=False,
    run_options=[method_option, fail_on_check_option],
)
