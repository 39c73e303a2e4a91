"""SHEAR, as the shared commands and Python callers see it."""

import os

from legacy_batch.input_files import load_models, only_problem
from legacy_batch.program import DeckSupport, Program
from legacy_batch.solving import round_off_remarks
from legacy_io.numerals import CDC
from shear_cli import deck, solver
from shear_cli.listing import print_listing
from shear_cli.model import Diaphragm
from shear_cli.plot import plot
from shear_cli.result import Result
from shear_cli.summary import summarise
from shear_cli.tables import HEADLINE, TABLES


def load(path: str | os.PathLike[str], *, strict: bool = False) -> Diaphragm:
    """Read a deck or a TOML model."""
    return only_problem(load_models(PROGRAM, path, strict), path)


PROGRAM: Program[Diaphragm, Result] = Program(
    name="shear",
    model=Diaphragm,
    solve=lambda model, options: solver.solve(model.with_strengths(options.get("strength", ()))),
    memory=solver.memory,
    summary=summarise,
    headline=HEADLINE,
    tables=TABLES,
    plot=plot,
    remarks=lambda result, options: round_off_remarks(result.round_off),
    deck=DeckSupport(deck.LAYOUTS, deck.read_deck, deck.write_deck, CDC, print_listing),
    examples={
        "c1": "Test C-1: cavity deck with no side fasteners",
        "c2": "Test C-2, the thesis's sample: 5 fasteners on each side and seam",
        "c3": "Test C-3: 7 fasteners on each side and seam",
        "c4": "Test C-4: 9 fasteners on each side and seam",
        "c7": "Test C-7: C-3 with two end fasteners a panel",
        "c8": "Test C-8: C-2 with a purlin",
        "t1": "Test T-1: T deck with no side fasteners (a reconstructed grid)",
        "t2": "Test T-2: T-1 with 3 side fasteners (a reconstructed grid)",
        "t3": "Test T-3: 12 seam and 4 side fasteners (a reconstructed grid)",
        "t4": "Test T-4: 12 seam and 5 side fasteners (a reconstructed grid)",
        "cavity": "The deck of Table 5.5, by spacings, with fastener strengths",
    },
)
