"""The `shear` command."""

from typing import Any

import click

from legacy_batch import options as shared
from legacy_batch.cli import build
from legacy_batch.commands.calculator import Numbers, calculator


class Strength(click.ParamType):  # type: ignore[type-arg]
    name = "kind=across,along"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        kind, _, text = value.partition("=")
        loads = Numbers().convert(text, param, ctx)
        known = kind in ("end", "side", "seam", "purlin")
        if not (known and len(loads) <= 2 and all(1e-30 < load < 1e30 for load in loads)):
            self.fail(
                "write end, side, seam or purlin, then its strengths: end=670,850", param, ctx
            )
        return kind, loads[0], loads[-1]


strength_option = click.option(
    "--strength",
    type=Strength(),
    multiple=True,
    help="Failure loads of one kind of fastener, for the summary and JSON. Repeat for each kind.",
)
main = build(
    "shear",
    "Sheeted shear diaphragms, fastener by fastener: El-Hakim's SHEAR of 1980.",
    decks=True,
    run_options=[strength_option],
)


@main.command()
@click.argument("file", type=shared.INPUT, default="-")
@strength_option
@shared.format_option("summary", "json")
@shared.strict_option
@shared.memory_option
def simplified(file: str, format: str, strict: bool, max_memory: float, **options: Any) -> None:
    """Compare the closed-form methods with the finite elements."""
    from legacy_batch.input_files import read_one
    from legacy_batch.output.files import say
    from legacy_batch.solving import guarded_arithmetic, solve_within
    from shear_cli import method_reports as reports
    from shear_cli.program import PROGRAM
    from shear_cli.simplified import estimate, is_regular

    with guarded_arithmetic():
        result = solve_within(PROGRAM, read_one(PROGRAM, file, strict), options, max_memory)
        methods = {
            "simplified": reports.estimate_figures(estimate(result.model)),
            "refined": reports.estimate_figures(estimate(result.model, refined=True)),
            "finite_element": reports.finite_element_figures(result),
        }
    if not is_regular(result.model):
        say(
            "note",
            "the panels differ, and the closed forms take all as fastened like the middle one",
        )
    shared.show("shear", format, methods, reports.summarise_methods(result.model.title, methods))


@calculator(main, "shear_cli.design:Roof")
@shared.fail_on_check_option
def design(roof: Any, format: str, output: str | None, fail_on_check: bool) -> int:
    """Check a roof diaphragm by chapter 7."""
    from legacy_batch.calculation import Calculation
    from legacy_batch.commands.present import present
    from shear_cli.design import design_roof
    from shear_cli.method_reports import summarise_design
    from shear_cli.program import PROGRAM

    found = design_roof(roof)
    calculation = Calculation(
        title="",
        method="",
        model=roof,
        body=vars(found),
        blocks=summarise_design(found),
        checks=found.checks,
    )
    return present(PROGRAM, calculation, format, output, fail_on_check)
