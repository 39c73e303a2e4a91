"""`run`: one input or a batch, each to its own report."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from legacy_batch.input_files import STDIN, Loaded, Source, read_models
from legacy_batch.lazy import resolve
from legacy_batch.output import plots
from legacy_batch.output.blocks import Block
from legacy_batch.output.files import emit, refuse_clashes, say
from legacy_batch.output.summary import render, terminal_width
from legacy_batch.program import AnyProgram, Options
from legacy_batch.solving import guarded_arithmetic, solve_within
from legacy_batch.workers import each
from legacy_io.errors import InputError, in_words
from legacy_io.printer import Printer
from legacy_io.schema import suggestion

_REPORT_SUFFIX = {"listing": ".lst", "summary": ".txt", "json": ".json", "csv": ".csv"}
_NOT_INPUTS = {*_REPORT_SUFFIX.values(), ".png", ".svg", ".pdf", ".md", ".pun"} - {".txt"}


@dataclass(frozen=True)
class Settings:
    """How every input of a run is treated. `program` is a reference, so workers can find it."""

    program: str
    format: str
    table: str | None
    strict: bool
    asa: bool
    max_memory: float
    options: Options
    terminal: int | None


class Job(NamedTuple):
    """One input, where its report goes, and its further files by option name."""

    path: str
    report: str | None
    files: dict[str, str]
    piped: Source | None


@dataclass
class Outcome:
    status: int = 0
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    report: str | None = None
    files: dict[str, str | bytes] = field(default_factory=dict)


def run(
    reference: str,
    paths: Sequence[str],
    *,
    format: str,
    table: str | None,
    output: str | None,
    out_dir: str | None,
    jobs: int,
    max_memory: float,
    strict: bool = False,
    asa: bool = False,
    **options: Any,
) -> int:
    program: AnyProgram = resolve(reference)
    if output and out_dir:
        raise InputError("give -o or --out-dir, not both")
    if format == "csv":
        table = table or next(iter(program.tables))
        if table not in (names := [*program.tables, "headline"]):
            raise InputError(f"there is no table '{table}'; {suggestion(table, names)}")
    elif table:
        raise InputError("--table goes with --format csv")
    files = {name: path for name in ("plot", *program.extra_files) if (path := options[name])}
    if "plot" in files:
        plots.plot_format(files["plot"])
    batch = _plan(_inputs(paths), output, out_dir, _REPORT_SUFFIX[format], files)
    terminal = None if output or out_dir else terminal_width()
    settings = Settings(reference, format, table, strict, asa, max_memory, options, terminal)
    return _deliver(batch, settings, jobs, output)


def _inputs(paths: Sequence[str]) -> list[str]:
    """A folder stands for the files in it, but for hidden ones and those named like results."""
    found: list[str] = []
    for path in paths or [STDIN]:
        if path == STDIN or not Path(path).is_dir():
            found.append(path)
            continue
        inside = [
            str(file)
            for file in sorted(Path(path).iterdir())
            if file.name[0] != "." and file.suffix.lower() not in _NOT_INPUTS and file.is_file()
        ]
        if not inside:
            raise InputError(f"{path}: the folder holds no decks or models")
        found += inside
    return found


def _plan(
    paths: list[str], output: str | None, out_dir: str | None, suffix: str, files: dict[str, str]
) -> list[Job]:
    for option, pattern in files.items():
        if len(paths) > 1 and "{name}" not in pattern:
            raise InputError(
                f"with several inputs, --{option} needs {{name}} in its file name, "
                f"as in '{{name}}{Path(pattern).suffix}'"
            )
    batch = []
    for path in paths:
        stem = "stdin" if path == STDIN else Path(path).stem
        report = str(Path(out_dir, stem + suffix)) if out_dir else None
        named = {option: pattern.replace("{name}", stem) for option, pattern in files.items()}
        batch.append(Job(path, report, named, Source.read(path) if path == STDIN else None))
    outputs = [("the report", output)]
    for job in batch:
        outputs.append((f"the report of {job.path}", job.report))
        outputs += [(f"--{option} of {job.path}", path) for option, path in job.files.items()]
    refuse_clashes(paths, outputs)
    if out_dir:
        try:
            Path(out_dir).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{out_dir}: cannot be made a folder: {error.strerror}") from None
    return batch


def _deliver(batch: list[Job], settings: Settings, jobs: int, output: str | None) -> int:
    """Write each outcome as it arrives. Only this process writes, so order is the inputs' order."""
    failures, gathered, reports = [], [], 0
    for job, outcome in zip(batch, each(partial(work, settings), batch, jobs), strict=True):
        for note in outcome.notes:
            say("note", note)
        try:
            for option, content in outcome.files.items():
                emit(content, job.files[option])
            if outcome.report is not None and job.report:
                emit(outcome.report, job.report)
        except InputError as error:
            outcome.status = max(outcome.status, error.status)
            outcome.errors.append(str(error))
        if outcome.report is not None and not job.report:
            # Stacked tables share one header.
            repeats_header = settings.format == "csv" and reports
            text = outcome.report.partition("\n")[2] if repeats_header else outcome.report
            reports += 1
            if output:
                gathered.append(text)
            else:
                emit(text)
        for message in outcome.errors:
            say("error", message)
        if outcome.status:
            cause = outcome.errors[0].partition("\n")[0].removeprefix(job.path).lstrip(":, ")
            failures.append((job.path, outcome.status, cause))
    if gathered:
        emit("".join(gathered), output)
    if failures and len(batch) > 1:
        title = f"{len(failures)} of {len(batch)} inputs failed"
        sys.stderr.write("\n" + render([Block(title, failures, ("Input", "Status", "Cause"))]))
    return max((status for _, status, _ in failures), default=0)


def work(settings: Settings, job: Job) -> Outcome:
    """Read, solve and report one input. Its faults are returned, so that a batch goes on."""
    program: AnyProgram = resolve(settings.program)
    loaded: Loaded[Any] = Loaded([], [])
    outcome, where = Outcome(), ""
    try:
        source = job.piped or Source.read(job.path)
        read_models(program, source, strict=settings.strict, into=loaded)
        results = []
        with guarded_arithmetic():
            for number, model in enumerate(loaded.models, 1):
                where = source.name + (f": problem {number}: " if loaded.models[1:] else ": ")
                results.append(solve_within(program, model, settings.options, settings.max_memory))
                for remark in program.all_remarks(results[-1], settings.options):
                    (outcome.errors if remark.status else loaded.notes).append(where + remark.text)
                    outcome.status = max(outcome.status, remark.status)
            report = _report(program, settings, source, loaded, results)
            outcome.files = {
                option: plots.draw(program.plot, results, plots.plot_format(path))
                if option == "plot"
                else program.extra_files[option](results)
                for option, path in job.files.items()
            }
        outcome.report = report
    except Exception as failure:
        error = in_words(failure)
        outcome.status = error.status
        outcome.errors.append(where + str(error))
    outcome.notes = loaded.notes
    return outcome


def _report(
    program: AnyProgram, settings: Settings, source: Source, loaded: Loaded[Any], results: list[Any]
) -> str:
    if settings.format == "listing" and program.deck:
        printer = Printer(program.deck.style, strict=settings.strict)
        for result in results:
            program.deck.listing(printer, result)
        return printer.text(asa=settings.asa)
    if settings.format == "summary":
        return render([block for r in results for block in program.summary(r)], settings.terminal)
    from legacy_batch.output import exports

    if settings.table:
        return exports.results_csv(program, settings.table, results, source.name)
    problems = zip(loaded.models, results, strict=True)
    return exports.results_json(program, source, loaded.notes, problems)
