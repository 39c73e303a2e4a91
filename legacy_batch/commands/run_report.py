"""`run --format html`: the report on one input, and its line in a batch's index."""

from collections.abc import Iterator, Sequence
from typing import Any

from legacy_batch.calculation import Calculation
from legacy_batch.input_files import Source
from legacy_batch.output.report import IndexEntry, Origin, html_report, index_entry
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
    return html_report(origin, calculations, numbers), index_entry(origin, calculations)


def _calculation(program: AnyProgram, model: Any, result: Any, options: Options) -> Calculation:
    blocks = program.summary(result)
    return Calculation(
        title=getattr(model, "title", "").strip() or blocks[0].title,
        model=program.with_options(model, options),
        blocks=blocks,
        method=program.method(result),
        checks=program.checks(result),
        remarks=list(program.remarks(result, options)),
        plot=lambda page: program.plot(page, result),
    )


def _as_typed(options: Options, program: AnyProgram) -> Iterator[str]:
    """The options that bear on the result, as they are inputs too."""
    for name, value in options.items():
        if value and name not in ("plot", *program.extra_files):
            for each in value if isinstance(value, tuple) else [value]:
                name_given, *numbers = each if isinstance(each, tuple) else [each]
                typed = "=".join(
                    filter(None, [str(name_given), ",".join(f"{n:.10g}" for n in numbers)])
                )
                yield f"--{name.replace('_', '-')}" + f" {typed}" * (each is not True)
