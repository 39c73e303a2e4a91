"""The plan cut into cells along every line that matters, with its members and walls.

Arrays are indexed [x, y]. A segment is the piece of a line between two crossings.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dragstrut_cli.model import AXES, OTHER, Axis, Box, Line, Plan
from dragstrut_cli.parts import Rectangle
from legacy_fem.arrays import Floats, Ints
from legacy_io.schema import Findings

Mask = NDArray[np.bool_]
MAX_LINES = 1000


class Run(NamedTuple):
    """A continuous member, or wall, on line `line` from crossing `start` to crossing `end`."""

    runs: Axis
    line: int
    start: int
    end: int


@dataclass(frozen=True)
class Framing:
    """`members` and `walls` hold, for each direction of running, a mask [line, segment]."""

    plan: Plan
    lines: dict[str, Floats]
    sheathed: Mask
    members: dict[str, Mask]
    walls: dict[str, Mask]

    def sheathing(self, along: str) -> Mask:
        """`sheathed`, indexed [across this axis, along it]."""
        return self.sheathed if along == "y" else self.sheathed.T

    def cells(self, rectangle: Rectangle, along: str = "y") -> tuple[slice, slice]:
        """Where a rectangle lies in `sheathing(along)`."""
        box = self.plan.box(rectangle)
        x, y = (slice(*np.searchsorted(self.lines[axis], box.along(axis))) for axis in AXES)
        return (x, y) if along == "y" else (y, x)

    def beside(self, runs: str) -> tuple[Mask, Mask]:
        """For the segments that run this way: whether there is sheathing before, and after."""
        padded = np.pad(self.sheathing(runs), ((1, 1), (0, 0)))
        return padded[:-1], padded[1:]

    def segments(self, line: Line) -> tuple[int, Mask]:
        """Which line this is, and which of its segments are taken."""
        index = int(np.searchsorted(self.lines[OTHER[line.runs]], line.at))
        if line.extent is None:
            return index, np.logical_or(*self.beside(line.runs))[index]
        starts = self.lines[line.runs][:-1]
        return index, (starts >= line.extent[0]) & (starts < line.extent[1])

    @cached_property
    def member_runs(self) -> list[Run]:
        return [run for axis in AXES for run in runs_of(self.members[axis], axis)]

    def name(self, run: Run) -> str:
        label, steps = self.plan.label, self.lines[run.runs]
        line = label(OTHER[run.runs], self.lines[OTHER[run.runs]][run.line])
        return f"{line}, {label(run.runs, steps[run.start])} to {label(run.runs, steps[run.end])}"

    @cached_property
    def regions(self) -> Ints:
        """Each cell's region, from 1: sheathing that no member divides. A void is 0."""
        return connected(self.sheathed, cut_x=self.members["x"], cut_y=self.members["y"])

    def region_box(self, number: int) -> Box:
        """The rectangle that holds a region."""
        cells = np.nonzero(self.regions == number)
        x, y = (
            (float(self.lines[a][at.min()]), float(self.lines[a][at.max() + 1]))
            for a, at in zip(AXES, cells, strict=True)
        )
        return Box(x, y)

    def box_name(self, box: Box) -> str:
        return ", ".join(
            " to ".join(self.plan.label(axis, at) for at in box.along(axis)) for axis in AXES
        )


def frame(plan: Plan) -> Framing:
    lines = grid_lines(plan)
    nx, ny = (lines[axis].size - 1 for axis in AXES)

    def no_segments() -> dict[str, Mask]:
        return {"x": np.zeros((ny + 1, nx), bool), "y": np.zeros((nx + 1, ny), bool)}

    framing = Framing(plan, lines, np.ones((nx, ny), bool), no_segments(), no_segments())
    members = framing.members
    for void in (*plan.notches, *plan.holes):
        framing.sheathed[framing.cells(void)] = False
    for axis in AXES:
        members[axis] |= np.logical_xor(*framing.beside(axis))
    for wall in plan.walls:
        line = plan.line(wall)
        index, taken = framing.segments(line)
        framing.walls[line.runs][index] |= taken
        members[line.runs][index] |= taken
        if wall.collector:
            for run in runs_of(framing.segments(line._replace(extent=None))[1][None], line.runs):
                members[line.runs][index, run.start : run.end] |= taken[run.start : run.end].any()

    meeting = {axis: mask.copy() for axis, mask in members.items()}
    for transfer in plan.transfer_diaphragms:
        x, y = framing.cells(transfer)
        for axis, along, across in (("x", x, y), ("y", y, x)):
            padded = np.pad(meeting[axis], ((0, 0), (1, 1)))
            ends = padded[:, along.start] | padded[:, along.stop + 1]
            ends[[across.start, across.stop]] = True
            crossing = slice(across.start, across.stop + 1)
            members[axis][crossing, along] |= ends[crossing, None]
    for line in map(plan.line, plan.members):
        index, taken = framing.segments(line)
        members[line.runs][index] |= taken
    return framing


def grid_lines(plan: Plan) -> dict[str, Floats]:
    found: dict[str, set[float]] = {axis: set(plan.outline.along(axis)) for axis in AXES}
    for _, axis, given in plan.places():
        found[axis].update(
            plan.coordinate(axis, p) for p in (given if isinstance(given, tuple) else (given,))
        )
    return {axis: np.array(sorted(values)) for axis, values in found.items()}


def runs_of(mask: Mask, runs: Axis) -> Iterator[Run]:
    change = np.diff(mask.astype(int), prepend=0, append=0)
    (line, start), (_, end) = np.nonzero(change > 0), np.nonzero(change < 0)
    return (
        Run(runs, *each) for each in zip(line.tolist(), start.tolist(), end.tolist(), strict=True)
    )


def connected(cells: Mask, cut_x: Any = None, cut_y: Any = None) -> Ints:
    """Number the groups of touching cells. Segments that run in x or y may be cut."""
    from scipy.ndimage import label

    fine = np.zeros(2 * np.array(cells.shape) - 1, bool)
    fine[::2, ::2] = cells
    fine[::2, 1::2] = cells[:, :-1] & cells[:, 1:] & (True if cut_x is None else ~cut_x[1:-1].T)
    fine[1::2, ::2] = cells[:-1] & cells[1:] & (True if cut_y is None else ~cut_y[1:-1])
    labels: Any = label(fine)
    return np.asarray(labels[0][::2, ::2])


def check_on_plan(plan: Plan, findings: Findings) -> None:
    """The checks that need the plan's shape."""
    if max(lines.size for lines in grid_lines(plan).values()) > MAX_LINES:
        findings.error(("grid",), f"the plan uses over {MAX_LINES} lines in one direction")
        return
    framing = frame(plan)
    if connected(framing.sheathed).max() != 1:
        findings.error(("notches",), "must leave the sheathing in one piece")
    outside = connected(np.pad(~framing.sheathed, 1, constant_values=True))
    for at, notch in enumerate(plan.notches):
        if (outside[1:-1, 1:-1][framing.cells(notch)] != outside[0, 0]).any():
            findings.error(("notches", at), "does not reach the outline, so it is a hole")
    for group in ("walls", "members"):
        for at, line in enumerate(map(plan.line, getattr(plan, group))):
            index, taken = framing.segments(line)
            on_plan = np.logical_or(*framing.beside(line.runs))[index][taken]
            # A member may cross a void, to tie two lengths of wall together; a wall may not.
            if not on_plan.any() or (group == "walls" and not on_plan.all()):
                findings.error((group, at), "is off the plan: it lies in a notch or a hole")
