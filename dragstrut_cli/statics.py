"""Every shear and member force of one load case, as a linear function of the unknowns.

Here the load acts in -y; for a load in x the plan is transposed. The unknowns are a mean shear for
each stack of cells that no member divides, and a unit shear for each continuous member with walls
on it. A quantity is an array whose last axis holds its multiple of each unknown, then a constant.
"""

from dataclasses import dataclass

import numpy as np

from dragstrut_cli.framing import Framing, Mask, Run
from dragstrut_cli.loading import LoadCase, load_per_area, stacks
from dragstrut_cli.model import OTHER
from legacy_fem.arrays import Floats


@dataclass(frozen=True)
class Statics:
    """Chords run across the load, and struts along it."""

    framing: Framing
    case: LoadCase
    x: Floats
    y: Floats
    sheathed: Mask
    load: Floats  # on each cell, per area
    walled: list[Run]  # the members whose walls resist, in the order of their unknowns
    shear: Floats  # the mean in each cell
    fall: Floats  # what it loses from the middle of the cell to its right edge
    strut_wall: Floats  # [line, segment]: unit shear of the walls, along +y
    chord_wall: Floats
    chord_force: Floats  # [line, crossing], tension positive
    strut_force: Floats

    @property
    def chords(self) -> Mask:
        return self.framing.members[OTHER[self.case.axis]]

    @property
    def struts(self) -> Mask:
        return self.framing.members[self.case.axis]

    def force(self, run: Run) -> Floats:
        """At every crossing of a member's line."""
        along_load = run.runs == self.case.axis
        force: Floats = (self.strut_force if along_load else self.chord_force)[run.line]
        return force

    def wall_shear(self, run: Run) -> Floats:
        unknown = np.zeros(self.shear.shape[-1])
        unknown[self.walled.index(run) - len(self.walled) - 1] = 1
        return unknown

    def section_shear(self, column: int, side: float, rows: Mask) -> Floats:
        """The shear force on some cells of a column, at its left edge (-1) or its right (1)."""
        shear: Floats = (np.diff(self.y) * rows) @ (self.shear[column] - side * self.fall[column])
        return shear


def set_up(framing: Framing, case: LoadCase, walled: list[Run]) -> Statics:
    along, across = case.axis, OTHER[case.axis]
    x, y = framing.lines[across], framing.lines[along]
    dx, dy = np.diff(x), np.diff(y)
    sheathed = framing.sheathing(along)
    stack = stacks(sheathed, framing.members[across][:-1].T)
    size = stack.max() + 1 + len(walled) + 1

    load = load_per_area(framing, case)
    shear = (stack[..., None] == np.arange(size)).astype(float)
    fall = np.zeros(shear.shape)
    fall[..., -1] = load * dx[:, None] / 2  # dv/dx is minus the load
    wall = {axis: np.zeros((*framing.walls[axis].shape, size)) for axis in (along, across)}
    for unknown, run in enumerate(walled, stack.max() + 1):
        wall[run.runs][run.line, run.start : run.end, unknown] = framing.walls[run.runs][
            run.line, run.start : run.end
        ]

    def padded(values: Floats) -> Floats:
        return np.pad(values, ((1, 1), (0, 0), (0, 0)))

    def accumulated(slope: Floats, lengths: Floats) -> Floats:
        return np.pad(np.cumsum(slope * lengths[:, None], axis=1), ((0, 0), (1, 0), (0, 0)))

    # Section 4.3: dN/dx = v_above - v_below - v_wall.
    # Section 6.1: dN/dy = v_right - v_left - v_wall.
    chord_force = accumulated(np.diff(padded(shear.swapaxes(0, 1)), axis=0) - wall[across], dx)
    strut_force = accumulated(
        padded(shear + fall)[1:] - padded(shear - fall)[:-1] - wall[along], dy
    )
    return Statics(
        framing,
        case,
        x,
        y,
        sheathed,
        load,
        walled,
        shear,
        fall,
        wall[along],
        wall[across],
        chord_force,
        strut_force,
    )


def continuity(statics: Statics) -> Floats:
    """With no member between them, cells side by side have the same shear where they meet."""
    bare = ~statics.struts[1:-1] & statics.sheathed[1:]
    return ((statics.shear + statics.fall)[1:] - (statics.shear - statics.fall)[:-1])[bare]


def closure(statics: Statics, run: Run) -> Floats:
    """A continuous member starts and ends with no force."""
    change: Floats = statics.force(run)[run.end] - statics.force(run)[run.start]
    return change
