"""`sweep`: a parameter study, one row of headline results a case."""

import math
from collections import defaultdict
from collections.abc import Sequence
from copy import deepcopy
from functools import partial
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

from legacy_batch.commands.sweep.variations import MAX_CASES, assign, parse_variation
from legacy_batch.input_files import read_one
from legacy_batch.lazy import resolve
from legacy_batch.output import exports, plots
from legacy_batch.output.blocks import Block, figure
from legacy_batch.output.files import emit, refuse_clashes, say
from legacy_batch.output.summary import render, terminal_width
from legacy_batch.program import AnyProgram
from legacy_batch.solving import guarded_arithmetic, solve_within
from legacy_batch.workers import each
from legacy_io.errors import InputError, ModelError, in_words
from legacy_io.schema import from_table, suggestion, to_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Case(NamedTuple):
    """The values set, and what came of them. A case that failed may have no results."""

    values: dict[str, Any]
    results: dict[str, Any]
    status: int = 0
    error: str = ""
    notes: Sequence[str] = ()

    @property
    def label(self) -> str:
        return ", ".join(f"{key}={value}" for key, value in self.values.items())


def sweep(
    reference: str,
    path: str,
    *,
    settings: Sequence[str],
    together: bool,
    shown: Sequence[str],
    format: str,
    output: str | None,
    plot: str | None,
    jobs: int,
    max_memory: float,
    strict: bool = False,
) -> int:
    program: AnyProgram = resolve(reference)
    refuse_clashes([path], [("the table", output), ("the plot", plot)])
    kind = plots.plot_format(plot) if plot else ""
    for name in shown:
        if name not in program.headline:
            raise InputError(f"--show {name}: unknown result; {suggestion(name, program.headline)}")
    model = read_one(program, path, strict)
    base, combinations = to_table(model), _combinations(settings, together)
    _refuse_unknown_keys(program, base, combinations[0])
    cases = list(each(partial(_solve_case, reference, base, max_memory), combinations, jobs))
    for case in cases:
        for note in case.notes:
            if note not in map(str, model.notes):
                say("note", f"{case.label}: {note}")
        if case.status:
            say("error", f"{case.label}: {case.error}")
    names = list(shown or program.headline)
    emit(_table(program, cases, names, format, None if output else terminal_width()), output)
    if plot and any(case.results for case in cases):
        curves = partial(_plot, program, names if shown else _numeric(cases, names)[:4])
        emit(plots.draw(curves, [cases], kind), plot)
    return max(case.status for case in cases)


def _combinations(settings: Sequence[str], together: bool) -> list[dict[str, Any]]:
    keys, values = zip(*map(parse_variation, settings), strict=True)
    if len(set(keys)) < len(keys):
        raise InputError("--set names one key twice; list all its values in one --set")
    counts = [len(each_value) for each_value in values]
    if together and len(set(counts)) > 1:
        raise InputError(f"--together needs as many values for each key, and they have {counts}")
    if not together and math.prod(counts) > MAX_CASES:
        raise InputError(f"that is {math.prod(counts):,} cases, and the limit is {MAX_CASES:,}")
    rows = zip(*values, strict=True) if together else product(*values)
    return [dict(zip(keys, row, strict=True)) for row in rows]


def _varied(program: AnyProgram, base: dict[str, Any], values: dict[str, Any]) -> Any:
    table = deepcopy(base)
    for key, value in values.items():
        assign(table, key, value)
    return from_table(program.model, table)


def _refuse_unknown_keys(program: AnyProgram, base: dict[str, Any], values: dict[str, Any]) -> None:
    try:
        _varied(program, base, values)
    except ModelError as error:
        if unknown := [f"--set {f}" for f in error.findings if f.text.startswith("unknown key")]:
            raise InputError("\n".join(unknown)) from None


def _solve_case(
    reference: str, base: dict[str, Any], max_memory: float, values: dict[str, Any]
) -> Case:
    program: AnyProgram = resolve(reference)
    try:
        model = _varied(program, base, values)
        with guarded_arithmetic():
            result = solve_within(program, model, {}, max_memory)
            remarks = list(program.all_remarks(result, {}))
            results = exports.headline(program, result)
    except Exception as failure:
        error = in_words(failure)
        return Case(values, {}, error.status, str(error).replace("\n", "; "))
    notes = [*map(str, model.notes), *(remark.text for remark in remarks if not remark.status)]
    status = max((remark.status for remark in remarks), default=0)
    return Case(values, results, status, "; ".join(r.text for r in remarks if r.status), notes)


def _table(
    program: AnyProgram, cases: list[Case], names: list[str], format: str, terminal: int | None
) -> str:
    if format == "json":
        listed = [
            {
                "set": case.values,
                "status": case.status,
                "error": case.error or None,
                "headline": {name: case.results.get(name) for name in names},
            }
            for case in cases
        ]
        return exports.json_text(program.name, {"cases": listed})
    if format == "summary":  # on a page, leave out what says nothing
        names = [
            n for n in names if n != "title" and any(c.results.get(n) is not None for c in cases)
        ]
    header = [*cases[0].values, *names, "status"]
    rows = [
        [*case.values.values(), *map(case.results.get, names), "failed" if case.status else "ok"]
        for case in cases
    ]
    if format == "csv":
        with_errors = ([*row, case.error] for row, case in zip(rows, cases, strict=True))
        return exports.csv_text([*header, "error"], with_errors)
    return render([Block("", rows, header)], terminal)


def _numeric(cases: list[Case], names: list[str]) -> list[str]:
    return [name for name in names if any(isinstance(c.results.get(name), float) for c in cases)]


def _plot(program: AnyProgram, names: list[str], page: "Figure", cases: list[Case]) -> None:
    """Each result against the first key, with a curve for each setting of the others."""
    across, *others = cases[0].values
    curves = defaultdict(list)
    in_step = len({case.values[across] for case in cases}) == len(cases)
    for case in cases:
        label = "" if in_step else ", ".join(f"{k} = {figure(case.values[k])}" for k in others)
        curves[label].append(case)
    columns = min(2, len(names))
    for at, name in enumerate(names, 1):
        axes = page.add_subplot(math.ceil(len(names) / columns), columns, at)
        for label, points in curves.items():
            results = [None if case.status else case.results.get(name) for case in points]
            ordinates = [math.nan if value is None else value for value in results]
            axes.plot([case.values[across] for case in points], ordinates, ".-", label=label)
        axes.set(xlabel=across, ylabel=name, title=program.headline[name].meaning)
        axes.grid()
        if at == 1 and 1 < len(curves) <= 12:
            axes.legend()
