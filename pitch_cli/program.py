"""Thut's program, as the shared commands and Python callers see it."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, overload

from legacy_batch.commands.compare.referee import Referee
from legacy_batch.input_files import load_models, only_problem
from legacy_batch.output.blocks import Block, Remark
from legacy_batch.output.summary import render
from legacy_batch.program import DeckSupport, Options, Program
from legacy_batch.solving import round_off_remarks
from legacy_io.numerals import IBM
from legacy_io.printer import Printer
from pitch_cli import deck, solver, summary
from pitch_cli.apex import report as apex_report
from pitch_cli.apex.coefficients import MOST_MEMORY, Apex, ApexResult, solve_apex
from pitch_cli.elasticity import refinement
from pitch_cli.listing import print_listing, punched_cards
from pitch_cli.model import Beam
from pitch_cli.plot import plot_grid
from pitch_cli.result import Result
from pitch_cli.roof import summary as roof_summary
from pitch_cli.roof.model import RoofBeam
from pitch_cli.roof.plot import plot_roof
from pitch_cli.roof.result import RoofResult
from pitch_cli.roof.solver import solve_roof
from pitch_cli.tables import HEADLINE, TABLES, AnyResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

AnyModel = Beam | Apex | RoofBeam
compare = Referee("pitch").compare


def load(path: str | os.PathLike[str], *, strict: bool = False) -> AnyModel:
    """Read a deck or a TOML model of one problem."""
    return only_problem(load_models(PROGRAM, path, strict), path)


def load_all(path: str | os.PathLike[str], *, strict: bool = False) -> list[AnyModel]:
    """Read every problem of a deck or a TOML model."""
    return load_models(PROGRAM, path, strict)


@overload
def solve(model: Beam) -> Result: ...
@overload
def solve(model: Apex) -> ApexResult: ...
@overload
def solve(model: RoofBeam) -> RoofResult: ...
def solve(model: AnyModel) -> AnyResult:
    if isinstance(model, RoofBeam):
        return solve_roof(model)
    return solve_apex(model) if isinstance(model, Apex) else solver.solve(model)


def _memory(model: AnyModel) -> float:
    if isinstance(model, RoofBeam):
        return refinement.memory(len(model.spanning_loads))
    return MOST_MEMORY if isinstance(model, Apex) else solver.memory(model)


def _summary(result: AnyResult) -> list[Block]:
    if isinstance(result, RoofResult):
        return roof_summary.summarise_roof(result)
    if isinstance(result, ApexResult):
        return [summary.size_of_grid(result), *apex_report.summarise_apex(result)]
    return summary.summarise_grid(result)


def _listing(out: Printer, result: AnyResult) -> None:
    if not isinstance(result, RoofResult):
        return print_listing(out, result)
    # The original had no such model, so its listing is its summary.
    return out.rows("1X,A1", [*render(_summary(result)).splitlines(), ""])


def _plot(figure: "Figure", result: AnyResult) -> None:
    if isinstance(result, RoofResult):
        return plot_roof(figure, result)
    return plot_grid(figure, result)


def _method(result: AnyResult) -> str:
    if isinstance(result, RoofResult):
        return roof_summary.METHOD
    return apex_report.METHOD if isinstance(result, ApexResult) else summary.METHOD


def _remarks(result: AnyResult, options: Options) -> Iterator[Remark]:
    if options.get("punch") and not getattr(result.model, "punched_elements", 0):
        yield Remark("NPS (punched_elements) is 0, so nothing is punched")
    if isinstance(result, RoofResult):
        yield from roof_summary.roof_remarks(result)
        return
    if options.get("fail_on_check"):
        yield Remark("only a roof beam has design checks, so none was made")
    if isinstance(result, ApexResult):
        yield from apex_report.apex_remarks(result)
    else:
        yield from round_off_remarks(result.round_off)


PROGRAM: Program[AnyModel, AnyResult] = Program(
    name="pitch",
    model=AnyModel,
    solve=lambda model, options: solve(model),
    memory=_memory,
    summary=_summary,
    headline=HEADLINE,
    tables=TABLES,
    plot=_plot,
    remarks=_remarks,
    checks=lambda result: result.checklist if isinstance(result, RoofResult) else (),
    method=_method,
    source="Thut (1970), Stresses in Pitch-Cambered Glulam Beams.",
    extra_files={
        "punch": lambda results: punched_cards([r for r in results if isinstance(r, Result)])
    },
    deck=DeckSupport(deck.LAYOUTS, deck.read_deck, deck.write_deck, IBM, _listing),
    examples={
        "cylinder": "A thick cylinder under external pressure (section 4.1)",
        "mixed": "Two problems that use every kind of card",
        "fig18": "The pitch-cambered beam of figure 18 on 14 rings, under pure moment",
        "apex": "The same beam by its two ratios, refined until it converges",
        "roof": "Chapter 7's roof beam, solved from support to support",
        "snow": "A roof beam in millimetres and newtons, with unbalanced snow and a point load",
    },
)
