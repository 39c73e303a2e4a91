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
def apex(
    model: Any,
    format: str,
    write_deck: str | None,
    rings: int,
    plot: str | None,
    output: str | None,
) -> int:
    """Find the apex stress coefficients of section 5.1."""
    from legacy_batch.commands.convert import deck_text
    from legacy_batch.output import plots
    from legacy_batch.output.files import emit, refuse_clashes
    from pitch_cli.method_reports import apex_report
    from pitch_cli.program import PROGRAM

    refuse_clashes([], [("the deck", write_deck), ("the plot", plot), ("the report", output)])
    kind = plots.plot_format(plot) if plot else ""
    if write_deck:
        emit(deck_text(PROGRAM, [model.beam(rings)]), write_deck)
    if write_deck == "-":
        return 0
    result = PROGRAM.solve(model, {})
    if plot:
        emit(plots.draw(PROGRAM.plot, [result], kind), plot)
    remarks = list(PROGRAM.remarks(result, {}))
    return _present(model, apex_report(model, result), format, output, remarks=remarks)


@calculator(main, "pitch_cli.moisture:Moisture")
def moisture(model: Any, format: str, output: str | None) -> int:
    """Find the radial stress from moisture, as in section 5.3."""
    from pitch_cli.method_reports import moisture_report
    from pitch_cli.moisture import moisture_stress

    return _present(model, moisture_report(model, moisture_stress(model)), format, output)


@calculator(main, "pitch_cli.design:RoofBeam")
@shared.fail_on_check_option
def design(beam: Any, format: str, output: str | None, fail_on_check: bool) -> int:
    """Check a roof beam by chapter 7."""
    from pitch_cli.design import design_beam
    from pitch_cli.method_reports import design_report

    found = design_beam(beam)
    return _present(beam, design_report(found), format, output, fail_on_check, checks=found.checks)


def _present(model: Any, report: Any, *how: Any, **more: Any) -> int:
    from legacy_batch.calculation import Calculation
    from legacy_batch.commands.present import present
    from pitch_cli.program import PROGRAM

    body, blocks = report
    found = Calculation(title="", method="", model=model, body=body, blocks=blocks, **more)
    return present(PROGRAM, found, *how)
