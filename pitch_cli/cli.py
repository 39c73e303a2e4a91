"""The `pitch` command."""

from typing import Any

import click

from legacy_batch import options as shared
from legacy_batch.cli import build
from legacy_batch.commands.calculator import calculator

main = build(
    "pitch",
    "Stresses in curved and pitch-cambered glulam: Thut's program of 1970.",
    decks=True,
    run_options=[
        click.option("--punch", type=shared.OUTPUT, help="Write the punched stresses here.")
    ],
)


@calculator(main, "pitch_cli.apex:Apex")
@click.option("--write-deck", type=shared.OUTPUT, help="Save a grid as a deck for `pitch run`.")
@click.option(
    "--rings", type=click.IntRange(4, 64), default=16, show_default=True, help="Rings in that deck."
)
@shared.plot_option
def apex(model: Any, format: str, write_deck: str | None, rings: int, plot: str | None) -> int:
    """Find the apex stress coefficients of section 5.1."""
    from legacy_batch.commands.convert import deck_text
    from legacy_batch.output import plots
    from legacy_batch.output.files import emit, refuse_clashes, say
    from pitch_cli.method_reports import apex_report
    from pitch_cli.program import PROGRAM

    refuse_clashes([], [("the deck", write_deck), ("the plot", plot)])
    kind = plots.plot_format(plot) if plot else ""
    if write_deck:
        emit(deck_text(PROGRAM, [model.beam(rings)]), write_deck)
    if write_deck == "-":
        return 0
    result = PROGRAM.solve(model, {})
    if plot:
        emit(plots.draw(PROGRAM.plot, [result], kind), plot)
    shared.show("pitch", format, *apex_report(model, result))
    remarks = list(PROGRAM.remarks(result, {}))
    for remark in remarks:
        say("error" if remark.status else "note", remark.text)
    return max((remark.status for remark in remarks), default=0)


@calculator(main, "pitch_cli.moisture:Moisture")
def moisture(model: Any, format: str) -> None:
    """Find the radial stress from moisture, as in section 5.3."""
    from pitch_cli.method_reports import moisture_report
    from pitch_cli.moisture import moisture_stress

    shared.show("pitch", format, *moisture_report(model, moisture_stress(model)))


@calculator(main, "pitch_cli.design:RoofBeam")
@shared.fail_on_check_option
def design(beam: Any, format: str, fail_on_check: bool) -> int:
    """Check a roof beam by chapter 7."""
    from legacy_batch.design_checks import checks_status
    from pitch_cli.design import design_beam
    from pitch_cli.method_reports import design_report

    found = design_beam(beam)
    shared.show("pitch", format, *design_report(found))
    return checks_status(found.checks, fail_on_check)
