"""dragstrut's results by name, for JSON, CSV and sweeps."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from dragstrut_cli.checks import design_checks
from dragstrut_cli.framing import Framing, Run
from dragstrut_cli.model import OTHER
from dragstrut_cli.result import Governing, Result
from legacy_batch.program import Headline, Table

Rows = Iterator[tuple[Any, ...]]


def _table(
    meaning: str, columns: Mapping[str, str], rows: Callable[[Result], Rows]
) -> Table[Result]:
    def values(result: Result) -> list[Any]:
        by_column = list(zip(*rows(result), strict=True)) or [()] * len(columns)
        return [np.array(column) for column in by_column]

    return Table(meaning, columns, values)


def _place(framing: Framing, run: Run) -> tuple[Any, ...]:
    return (
        framing.name(run),
        run.runs,
        framing.lines[OTHER[run.runs]][run.line],
        *framing.lines[run.runs][[run.start, run.end]],
    )


def _members(result: Result) -> Rows:
    for run in result.framing.member_runs:
        yield (
            *_place(result.framing, run),
            *result.envelope.tension[run],
            *result.envelope.compression[run],
        )


def _regions(result: Result) -> Rows:
    for number, governing in result.envelope.regions.items():
        x, y = result.framing.region_box(number)
        yield number, *x, *y, *governing[:2]


def _walls(result: Result) -> Rows:
    for wall, governing in result.envelope.walls.items():
        yield *_place(result.framing, wall), *governing[:2]


def _reactions(result: Result) -> Rows:
    for each in result.cases:
        for reaction in each.reactions:
            yield (
                each.case.name,
                *_place(result.framing, reaction.wall),
                reaction.force,
                reaction.unit_shear,
            )


def _basic_shear(result: Result) -> Rows:
    for each in result.cases:
        lines = result.framing.lines[OTHER[each.case.axis]]
        for at in np.flatnonzero(each.section_depth):
            yield (
                each.case.name,
                *lines[at : at + 2],
                each.section_depth[at],
                *each.section_shear[at],
            )


def _net_shear(result: Result) -> Rows:
    framing = result.framing
    for each in result.cases:
        for i, j in np.argwhere(framing.sheathed):
            corners = *framing.lines["x"][i : i + 2], *framing.lines["y"][j : j + 2]
            yield (
                each.case.name,
                framing.regions[i, j],
                *corners,
                each.load[i, j],
                *each.shear[i, j],
            )


def _diagrams(result: Result) -> Rows:
    for each in result.cases:
        for run, diagram in each.diagrams.items():
            for point in zip(*diagram.key_points(), strict=True):
                yield each.case.name, *_place(result.framing, run)[:3], *point


def _largest(sizes: Mapping[Any, Governing]) -> float:
    return max(governing.size for governing in sizes.values())


HEADLINE: dict[str, Headline[Result]] = {
    "title": Headline("The model's title", lambda r: r.plan.title),
    "max_shear": Headline("Largest net shear, plf", lambda r: _largest(r.envelope.regions)),
    "max_wall_shear": Headline(
        "Largest wall unit shear, plf", lambda r: _largest(r.envelope.walls)
    ),
    "max_tension": Headline("Largest tension, lb", lambda r: _largest(r.envelope.tension)),
    "max_compression": Headline(
        "Largest compression, lb", lambda r: _largest(r.envelope.compression)
    ),
    "failed_checks": Headline(
        "Number of failed checks", lambda r: sum(not c.passed for c in design_checks(r))
    ),
}
_CASE = {"case": "load case"}
_LINE = {"name": "by grid lines", "runs": "x or y", "line": "its other coordinate"}
_PLACE = {**_LINE, "start": "ft", "end": "ft"}
_BOX = {"x_start": "ft", "x_end": "ft", "y_start": "ft", "y_end": "ft"}
TABLES: dict[str, Table[Result]] = {
    "members": _table(
        "The envelope of each member",
        {
            **_PLACE,
            "tension": "lb",
            "tension_case": "that governs",
            "tension_at": "ft",
            "compression": "lb",
            "compression_case": "that governs",
            "compression_at": "ft",
        },
        _members,
    ),
    "regions": _table(
        "The envelope of each region",
        {"region": "its number", **_BOX, "shear": "plf", "case": "that governs"},
        _regions,
    ),
    "walls": _table(
        "The envelope of each wall", {**_PLACE, "unit_shear": "plf", "case": "that governs"}, _walls
    ),
    "reactions": _table(
        "Each wall in each case",
        {**_CASE, **_PLACE, "force": "on the diaphragm, lb", "unit_shear": "plf"},
        _reactions,
    ),
    "basic_shear": _table(
        "The basic shear diagram of each case",
        {
            **_CASE,
            "start": "across the load",
            "end": "ft",
            "depth": "of sheathing",
            "shear_start": "lb",
            "shear_end": "lb",
        },
        _basic_shear,
    ),
    "net_shear": _table(
        "Each cell in each case",
        {
            **_CASE,
            "region": "that it is in",
            **_BOX,
            "load": "psf",
            "shear_start": "plf, at its low edge across the load",
            "shear_end": "at its high edge",
        },
        _net_shear,
    ),
    "diagrams": _table(
        "The key points and peaks of each member in each case",
        {**_CASE, **_LINE, "position": "ft", "force": "lb"},
        _diagrams,
    ),
    "assumptions": _table(
        "The rules that each case needed",
        {**_CASE, "assumption": "in words"},
        lambda r: ((each.case.name, text) for each in r.cases for text in each.assumptions),
    ),
    "checks": _table(
        "Each check",
        {
            "name": "what is checked",
            "demand": "its value",
            "limit": "its limit",
            "passed": "true or false",
        },
        lambda r: ((*check, check.passed) for check in design_checks(r)),
    ),
}
