"""The calculation report: one HTML file that can be printed, checked and signed."""

import base64
import hashlib
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from legacy_batch import __version__
from legacy_batch.calculation import Calculation
from legacy_batch.design_checks import Checklist, made, not_made, overall, verdict_on
from legacy_batch.output import markup, plots
from legacy_batch.output.blocks import Block, figure
from legacy_batch.output.input_tables import input_blocks
from legacy_batch.output.markup import Link, bullets, tag, text
from legacy_io.errors import InputError

_COLOURS = {"ok": "ok", "fail": "fail", "not checked": "open"}


class Origin(NamedTuple):
    """What made a report, and from what. `notes` and `errors` are those on reading the input."""

    program: str
    source: str  # the publication that the method comes from
    name: str
    data: bytes
    options: str = ""
    notes: Sequence[str] = ()
    errors: Sequence[str] = ()


class IndexEntry(NamedTuple):
    """One input of a batch. `report` is the name of its file, if one was written."""

    input: str
    report: str | None
    title: str
    verdict: str
    remark: str


def html_report(
    origin: Origin, calculations: Sequence[Calculation], numbers: Sequence[int] = ()
) -> str:
    """`numbers` are the problems' places in their file, where some gave no result."""
    several = bool(calculations[1:] or origin.errors)
    articles = [
        tag("article", "\n".join(_article(origin, each, f"problem {number}" * several)))
        for number, each in zip(numbers or count(1), calculations, strict=False)
    ]
    return markup.page(calculations[0].title or origin.name, articles)


def html_index(program: str, entries: Sequence[IndexEntry]) -> str:
    rows = [(Link(e.report) if e.report else e.input, *e[2:]) for e in entries]
    failed = sum(entry.verdict in ("fail", "failed") for entry in entries)
    said = f"{failed} of {len(entries)} inputs failed a check or could not be solved."
    title = f"Reports from {program}"
    table = Block("", rows, ("Report", "Title", "Verdict", "Remark"), said)
    heading = tag("p", f"punchdeck {__version__}", "program") + tag("h1", text(title))
    return markup.page(title, [heading, *markup.blocks([table])])


def _article(origin: Origin, calculation: Calculation, number: str) -> Iterator[str]:
    units = calculation.model.unit_system
    notes = [*origin.notes, *(remark.text for remark in calculation.remarks if not remark.status)]
    errors = [*origin.errors, *(remark.text for remark in calculation.remarks if remark.status)]
    about = ", ".join(filter(None, (f"Calculation by {origin.program}", origin.name, number)))
    yield tag("p", text(about), "program")
    yield tag("h1", text(calculation.title or origin.name))
    yield _verdict(calculation.checks, errors, len(notes))
    yield tag("h2", "Inputs")
    if units.declared:
        yield tag("p", f"Lengths are in {units.length} and forces in {units.force}.")
    elif not units.name:
        yield tag("p", "The model declares no units, so its results are in those of its inputs.")
    yield from markup.blocks(input_blocks(calculation.model))
    if calculation.plot:
        yield tag("section", tag("h2", "Figures") + _picture(calculation), "short")
    yield tag("h2", "Results")
    yield from markup.blocks(
        block._replace(title="") if block.title == calculation.title else block
        for block in calculation.blocks
        if block.title != "Notes"  # they have a section of their own
    )
    yield tag("h2", "Notes")
    yield bullets(notes) or tag("p", "There are none.")
    yield tag("h2", "Method and assumptions")
    yield from (tag("p", text(part)) for part in calculation.method.split("\n\n"))
    yield tag("p", text(f"Source: {origin.source}"))
    yield tag("section", "".join(_record(origin)), "short")


def _verdict(checks: Checklist, errors: Sequence[str], notes: int) -> str:
    failed = [
        f"Fails: {check.name} is {figure(check.demand)}, over its limit of {figure(check.limit)}."
        for check in made(checks)
        if not check.passed
    ]
    omitted = [f"Not checked: {check.name}. It needs {check.needs}." for check in not_made(checks)]
    said = (
        "The calculation is incomplete, and must not be relied on." if errors else overall(checks)
    )
    if notes:
        said += f" Read the {'note' if notes == 1 else f'{notes} notes'} after the results."
    colour = "fail" if errors else _COLOURS.get(verdict_on(checks), "")
    content = tag("p", text(said), colour) + bullets([*errors, *failed, *omitted])
    return tag("div", content, "verdict")


def _picture(calculation: Calculation) -> str:
    assert calculation.plot is not None
    try:
        kind = plots.plot_format("report.png")
    except InputError as missing:
        return tag("p", text(f"This report has no figures, as {missing}."))
    image = plots.draw(lambda page, plot: plot(page), [calculation.plot], kind)
    data = base64.b64encode(image).decode()
    return f'<img alt="Figures of the model and its results" src="data:image/png;base64,{data}">'


def _record(origin: Origin) -> Iterator[str]:
    rows = [
        ("Program", f"{origin.program}, of punchdeck {__version__}"),
        ("Input", origin.name),
        ("Its SHA-256", hashlib.sha256(origin.data).hexdigest()),
        *([("Options", origin.options)] if origin.options else []),
    ]
    yield tag("h2", "Record")
    yield from markup.blocks([Block("", rows)])
    lines = (tag("span", label) for label in ("Prepared by", "Checked by", "Date"))
    yield tag("div", "".join(lines), "signatures")
