"""The hand method's assumptions, which settle what equilibrium leaves open."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dragstrut_cli.framing import Framing, Run, connected, runs_of
from dragstrut_cli.loading import stacks
from dragstrut_cli.model import OTHER, Axis
from dragstrut_cli.statics import Statics
from legacy_fem.arrays import Floats


class Rule(NamedTuple):
    """A quantity that is taken to be zero."""

    text: str
    quantity: Floats


def walled_runs(framing: Framing, runs: Axis) -> list[Run]:
    walls = framing.walls[runs]
    return [
        r for r in framing.member_runs if r.runs == runs and walls[r.line, r.start : r.end].any()
    ]


def torsion_walls(framing: Framing, axis: Axis) -> list[Run]:
    """The walls across the load that take a cantilever's couple (3.1): the outermost two lines."""
    lines = {run.line for run in walled_runs(framing, axis)}
    sides = walled_runs(framing, OTHER[axis])
    outermost = {sides[0].line, sides[-1].line} if sides else set()
    covered = np.flatnonzero(framing.sheathed.any(axis=int(axis == "y")))
    overhangs = bool(lines) and (min(lines) > covered[0] or max(lines) <= covered[-1])
    needed = len(lines) == 1 or (overhangs and framing.plan.overhangs == "side-walls")
    return [run for run in sides if run.line in outermost] if needed and len(outermost) == 2 else []


def simple_spans(statics: Statics) -> Iterator[Rule]:
    """No moment crosses a wall between two spans (1.2). Unlike the rest, this must hold."""
    framing, axis = statics.framing, statics.case.axis
    bearing = [run for run in statics.walled if run.runs == axis]
    if len(bearing) < len(statics.walled):
        # Side walls take the overhangs' moments, so each span's shear diagram has no net area.
        area = np.einsum("ijk,i,j->ik", statics.shear, np.diff(statics.x), np.diff(statics.y))
        for left, right in pairwise(sorted({run.line for run in bearing})):
            names = (framing.plan.label(OTHER[axis], statics.x[line]) for line in (left, right))
            yield Rule(
                "The span from {} to {} is simply supported".format(*names),
                area[left:right].sum(axis=0),
            )
        return
    for section in runs_of(np.logical_or(*framing.beside(axis)), axis):
        here = [
            r for r in bearing if r.line == section.line and section.start <= r.start < section.end
        ]
        if here and _between_walls(statics, section, [run for run in bearing if run not in here]):
            crossings = slice(section.start, section.end + 1)
            lever = statics.y[crossings] - (statics.y[section.start] + statics.y[section.end]) / 2
            moment = lever @ statics.chord_force[crossings, section.line]
            yield Rule(f"No moment crosses the wall on {framing.name(section)}", moment)


def _between_walls(statics: Statics, section: Run, others: list[Run]) -> bool:
    """Whether the sheathing on both sides of a section reaches another wall."""
    cut = np.zeros(statics.struts.shape, bool)
    cut[section.line, section.start : section.end] = True
    piece = np.pad(connected(statics.sheathed, cut_y=cut), ((1, 1), (0, 0)))

    def touched(run: Run) -> list[set[int]]:
        return [set(side[run.start : run.end]) - {0} for side in piece[run.line : run.line + 2]]

    supported = set().union(*(side for run in others for side in touched(run)))
    return all(side & supported for side in touched(section))


def _shared_struts(statics: Statics, solution: Floats) -> Iterator[Rule]:
    """A strut that hangs a notch's side between two transfer diaphragms loads both alike (4.1)."""
    sheathed = np.pad(statics.sheathed, 1)
    for number, notch in enumerate(statics.framing.plan.notches, 1):
        x, y = statics.framing.cells(notch, statics.case.axis)
        for line, inside in ((x.stop, x.stop), (x.start, x.start + 1)):
            if sheathed[inside, y.start] and sheathed[inside, y.stop + 1]:
                force = statics.strut_force[line]
                if statics.struts[line, y].all():
                    yield Rule(
                        f"The strut of notch {number} loads its two corners equally",
                        force[y.start] + force[y.stop],
                    )


def _wall_lines(statics: Statics, solution: Floats) -> Iterator[Rule]:
    """Walls on one line share one unit shear (6.1), also where a void parts them."""
    for a, b in pairwise(statics.walled):
        if a[:2] == b[:2]:
            text = (
                f"The walls on {statics.framing.name(a)} and {statics.framing.name(b)} have "
                "one unit shear"
            )
            yield Rule(text, statics.wall_shear(a) - statics.wall_shear(b))


def _hole_bands(statics: Statics, solution: Floats) -> Iterator[Rule]:
    """The bands beside a hole share its shear by depth, at one of its edges (5.1)."""
    band, depths = stacks(statics.sheathed), np.diff(statics.y)
    for number, hole in enumerate(statics.framing.plan.holes, 1):
        x, y = statics.framing.cells(hole, statics.case.axis)
        edges = [(x.start, -1, x.start), (x.stop - 1, 1, x.stop)]
        sizes = [
            abs(statics.section_shear(column, side, statics.sheathed[column]) @ solution)
            for column, side, _ in edges
        ]
        if not np.isclose(
            sizes[0], sizes[1], rtol=1e-7, atol=0
        ):  # if equal, the mean of both edges keeps symmetry
            edges = [edges[int((sizes[1] < sizes[0]) == (hole.split == "smaller"))]]
        quantity = np.zeros(solution.size)
        for column, side, _ in edges:
            for sign, row in ((1, y.stop), (-1, y.start - 1)):
                rows = band[column] == band[column, row]
                quantity += sign * statics.section_shear(column, side, rows) / (depths @ rows)
        across = OTHER[statics.case.axis]
        where = " and ".join(
            statics.framing.plan.label(across, statics.x[line]) for *_, line in edges
        )
        yield Rule(f"The bands beside hole {number} have equal unit shear at {where}", quantity)


def _hole_chords(statics: Statics, solution: Floats) -> Iterator[Rule]:
    """A hole's chords have no force at mid-length (5.1)."""
    shear, fall = (np.diff(values, axis=1) for values in (statics.shear, statics.fall))
    for number, hole in enumerate(statics.framing.plan.holes, 1):
        x, y = statics.framing.cells(hole, statics.case.axis)
        middle = (statics.x[x.start] + statics.x[x.stop]) / 2
        column = int(np.searchsorted(statics.x, middle)) - 1
        length, into = np.diff(statics.x)[column], middle - statics.x[column]
        for line in (y.start, y.stop):
            slope = (
                shear[column, line - 1]
                + fall[column, line - 1] * (1 - into / length)
                - statics.chord_wall[line, column]
            )
            name = statics.framing.plan.label(statics.case.axis, statics.y[line])
            yield Rule(
                f"The chord of hole {number} on {name} has no force at mid-length",
                statics.chord_force[line, column] + into * slope,
            )


def _crossings(statics: Statics, solution: Floats) -> Iterator[Rule]:
    """A chord that runs on past a strut has given up its force by then, as if it ended there."""
    sheathed, chords, struts = statics.sheathed, statics.chords, statics.struts
    inside = sheathed[:-1, :-1] & sheathed[1:, :-1] & sheathed[:-1, 1:] & sheathed[1:, 1:]
    crossed = (chords[1:-1, :-1] & chords[1:-1, 1:]).T & struts[1:-1, :-1] & struts[1:-1, 1:]
    label, axis = statics.framing.plan.label, statics.case.axis
    for strut, chord in np.argwhere(inside & crossed) + 1:
        text = (
            f"The member on {label(axis, statics.y[chord])} has no force where it crosses "
            f"{label(OTHER[axis], statics.x[strut])}"
        )
        yield Rule(text, statics.chord_force[chord, strut])


# Crossings come first, so that members meant for the other direction change nothing that follows.
IN_ORDER: tuple[Callable[[Statics, Floats], Iterator[Rule]], ...] = (
    _crossings, _shared_struts, _wall_lines, _hole_bands, _hole_chords,
)  # fmt: skip
