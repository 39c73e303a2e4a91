"""`run --format html`: the report on one input, and its line in a batch's index."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from legacy_batch.calculation import Calculation
from legacy_batch.design_checks import overall, verdict_on
from legacy_batch.input_files import Source
from legacy_batch.output.blocks import given
from legacy_batch.output.report import IndexEntry, Origin, html_report
from legacy_batch.program import AnyProgram, Options


def run_report(
    program: AnyProgram,
    source: Source,
    problems: Sequence[tuple[Any, Any]],
    options: Options,
    notes: Sequence[str],
    errors: Sequence[str] = (),
    numbers: Sequence[int] = (),
) -> tuple[str, IndexEntry]:
    """`problems` are (model, result). `notes` and `errors` are from reading, without remarks."""
    calculations = [_calculation(program, *problem, options) for problem in problems]
    typed = " ".join(_as_typed(options, program))
    origin = Origin(program.name, program.source, source.name, source.data, typed, notes, errors)
    checks = [check for each in calculations for check in each.checks]
    faults = [*errors, *(r.text for each in calculations for r in each.remarks if r.status)]
    verdict, remark = ("failed", faults[0]) if faults else (verdict_on(checks), overall(checks))
    entry = IndexEntry(source.name, None, calculations[0].title, verdict or "solved", remark)
    return html_report(origin, calculations, numbers), entry


def _calculation(program: AnyProgram, model: Any, result: Any, options: Options) -> Calculation:
    blocks = program.summary(result)
    return Calculation(
        title=getattr(model, "title", "").strip() or blocks[0].title,
        model=model,
        blocks=blocks,
        method=program.method(result),
        checks=program.checks(result),
        remarks=list(program.remarks(result, options)),
        plot=partial(_draw, program, result),
    )


def _draw(program: AnyProgram, result: Any, page: Any) -> None:
    program.plot(page, result)


def _as_typed(options: Options, program: AnyProgram) -> Iterator[str]:
    """The options that bear on the result, as they are inputs too."""
    for name, value in options.items():
        if value and name not in ("plot", *program.extra_files):
            for each in value if isinstance(value, tuple) else [value]:
                parts = each if isinstance(each, tuple) else [each] * (each is not True)
                yield " ".join([f"--{name.replace('_', '-')}", *map(given, parts)])
