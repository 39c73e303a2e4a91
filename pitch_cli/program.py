"""Thut's program, as the shared commands and Python callers see it."""

import os
from collections.abc import Iterator

from legacy_batch.input_files import load_models, only_problem
from legacy_batch.output.blocks import Remark
from legacy_batch.program import DeckSupport, Options, Program
from legacy_batch.solving import round_off_remarks
from legacy_io.numerals import IBM
from pitch_cli import deck, solver
from pitch_cli.apex import MOST_MEMORY, Apex, solve_apex
from pitch_cli.listing import print_listing, punched_cards
from pitch_cli.model import Beam
from pitch_cli.plot import plot
from pitch_cli.result import Result
from pitch_cli.summary import summarise
from pitch_cli.tables import HEADLINE, TABLES


def load(path: str | os.PathLike[str], *, strict: bool = False) -> Beam | Apex:
    """Read a deck or a TOML model of one problem."""
    return only_problem(load_models(PROGRAM, path, strict), path)


def load_all(path: str | os.PathLike[str], *, strict: bool = False) -> list[Beam | Apex]:
    """Read every problem of a deck or a TOML model."""
    return load_models(PROGRAM, path, strict)


def solve(model: Beam | Apex) -> Result:
    return solve_apex(model) if isinstance(model, Apex) else solver.solve(model)


def _remarks(result: Result, options: Options) -> Iterator[Remark]:
    yield from round_off_remarks(result.round_off)
    if options.get("punch") and not result.model.punched_elements:
        yield Remark("NPS (punched_elements) is 0, so nothing is punched")
    if result.apex and result.apex.error > result.apex.tolerance:
        yield Remark(
            f"the finest grid leaves an estimated error of {result.apex.error:.2g}, "
            f"over the tolerance of {result.apex.tolerance:g}",
            status=3,
        )


PROGRAM: Program[Beam | Apex, Result] = Program(
    name="pitch",
    model=Beam | Apex,
    solve=lambda model, options: solve(model),
    memory=lambda model: MOST_MEMORY if isinstance(model, Apex) else solver.memory(model),
    summary=summarise,
    headline=HEADLINE,
    tables=TABLES,
    plot=plot,
    remarks=_remarks,
    extra_files={"punch": punched_cards},
    deck=DeckSupport(deck.LAYOUTS, deck.read_deck, deck.write_deck, IBM, print_listing),
    examples={
        "cylinder": "A thick cylinder under external pressure (section 4.1)",
        "mixed": "Two problems that use every kind of card",
        "fig18": "The pitch-cambered beam of figure 18 on 14 rings, under pure moment",
        "apex": "The same beam by its two ratios, refined until it converges",
    },
)
