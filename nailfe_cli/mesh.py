"""Freedoms, and the linear elements: beams for the framing, rectangles for the sheathing."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from legacy_fem.arrays import Floats, Ints
from legacy_fem.band import FIXED, Elements
from legacy_fem.elements import beam, rectangle
from nailfe_cli.layout import BLOCKING, CHORD, NONE, VOID, Layout, Mask
from nailfe_cli.model import Diaphragm

# A cell's corners, anticlockwise from the lower left, as steps in x and y.
CORNER_X, CORNER_Y = np.array([0, 1, 1, 0]), np.array([0, 0, 1, 1])
_EDGES: dict[str, Any] = {
    "left": np.s_[0, :],
    "right": np.s_[-1, :],
    "bottom": np.s_[:, 0],
    "top": np.s_[:, -1],
}
U, V, ROTATION = range(3)


@dataclass(frozen=True)
class Mesh:
    """Freedoms count from 0. FIXED marks one that does not exist."""

    layout: Layout
    frame: Ints  # [x, y]: u, v, and the rotation of the joist
    cells: Ints  # [x, y]: u and v at the four corners of the sheathing
    joists: Elements
    rails: Elements
    sheets: Elements
    place: Floats  # x and y of each freedom
    component: Ints  # U, V or ROTATION
    in_sheet: Mask

    @property
    def size(self) -> int:
        return len(self.component)

    @property
    def groups(self) -> list[Elements]:
        return [self.joists, self.rails, self.sheets]

    def at(self, edge: str | None, point: tuple[float, float] | None) -> Ints:
        """u and v of the frame's nodes along an edge, or at a point."""
        where = _EDGES[edge] if edge else self.layout.index(point or (0, 0))
        nodes: Ints = self.frame[where].reshape(-1, 3)
        return nodes[:, :2]


class _Numbering:
    """Hands out freedoms, and remembers where they are."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._count = layout, 0
        self.rows: list[Floats] = []

    def add(self, column: Ints, row: Ints, component: int, in_sheet: bool = False) -> Ints:
        self.rows.append(
            np.column_stack(
                np.broadcast_arrays(
                    self._layout.x[column], self._layout.y[row], component, in_sheet
                )
            )
        )
        self._count += column.size
        return np.arange(self._count - column.size, self._count)

    def where(self, present: Mask, component: int) -> Ints:
        numbers = np.full(present.shape, FIXED)
        column, row = np.nonzero(present)
        numbers[present] = self.add(column, row, component)
        return numbers


def build_mesh(model: Diaphragm, layout: Layout) -> Mesh:
    numbering = _Numbering(layout)
    joist, rail = np.pad(layout.joist, ((0, 0), (1, 1))), np.pad(layout.rail, ((1, 1), (0, 0)))
    on_joist, before, after = joist[:, :-1] | joist[:, 1:], rail[:-1], rail[1:]
    framed = on_joist | (before != NONE) | (after != NONE)
    frame = np.stack(
        [
            numbering.where(framed, U),
            numbering.where(framed, V),
            numbering.where(on_joist, ROTATION),
        ],
        axis=-1,
    )

    # Members share translations where they meet, never rotations. Blocking is cut at each joist.
    continuous = (before == after) & ((before != BLOCKING) | ~on_joist)
    leaving = numbering.where(after != NONE, ROTATION)
    arriving = np.where(
        continuous, leaving, numbering.where((before != NONE) & ~continuous, ROTATION)
    )

    i, j = np.nonzero(layout.joist)
    lumber = model.framing
    joists = Elements(
        np.hstack([frame[i, j], frame[i, j + 1]]),
        beam(np.diff(layout.y)[j], lumber.axial, lumber.bending, along_y=True),
    )
    i, j = np.nonzero(layout.rail)
    chord, is_chord = model.chords or lumber, layout.rail[i, j] == CHORD
    rails = Elements(
        np.column_stack([frame[i, j, :2], leaving[i, j], frame[i + 1, j, :2], arriving[i + 1, j]]),
        beam(
            np.diff(layout.x)[i],
            np.where(is_chord, chord.axial, lumber.axial),
            np.where(is_chord, chord.bending, lumber.bending),
        ),
    )

    # Each panel has its own nodes, so that it can slide past its neighbours.
    i, j = np.nonzero(layout.panel != VOID)
    shape = (layout.panel.max() + 1, *framed.shape)
    corners = np.ravel_multi_index(
        (layout.panel[i, j, None], i[:, None] + CORNER_X, j[:, None] + CORNER_Y), shape
    )
    distinct, node = np.unique(corners, return_inverse=True)
    _, column, row = np.unravel_index(distinct, shape)
    nodes = np.column_stack([numbering.add(column, row, component, True) for component in (U, V)])
    cells = np.full((*layout.panel.shape, 8), FIXED)
    cells[i, j] = nodes[node].reshape(-1, 8)
    sheets = Elements(
        cells[i, j], rectangle(np.diff(layout.x)[i], np.diff(layout.y)[j], _rigidity(model))
    )

    table = np.vstack(numbering.rows)
    return Mesh(
        layout,
        frame,
        cells,
        joists,
        rails,
        sheets,
        table[:, :2],
        table[:, 2].astype(int),
        table[:, 3] > 0,
    )


def held_freedoms(model: Diaphragm, mesh: Mesh) -> list[Ints]:
    """What each support holds. A freedom that two name belongs to the first."""
    held: list[Ints] = []
    for support in model.supports:
        named = mesh.at(support.edge, support.at)[:, ["xy".index(axis) for axis in support.fix]]
        held.append(np.setdiff1d(named[named != FIXED], np.concatenate([[FIXED], *held])))
    return held


def load_vector(model: Diaphragm, mesh: Mesh) -> Floats:
    """A uniform load goes to each node by its share of the edge."""
    loads = np.zeros(mesh.size)
    for load in model.loads:
        freedoms = mesh.at(load.edge, load.at)[:, "xy".index(load.direction)]
        gaps = np.abs(np.diff(mesh.place[freedoms], axis=0)).sum(axis=1)
        loads[freedoms] += (load.force or 0) + (load.intensity or 0) * (
            np.append(gaps, 0) + np.append(0, gaps)
        ) / 2
    return loads


def _rigidity(model: Diaphragm) -> Floats:
    sheet = model.sheathing
    coupling = sheet.poisson * sheet.axial_across
    rigidity = np.array(
        [[sheet.axial_along, coupling, 0], [coupling, sheet.axial_across, 0], [0, 0, 0]]
    )
    rigidity /= 1 - sheet.poisson * coupling / sheet.axial_along
    rigidity[2, 2] = sheet.shear_rigidity
    order = [0, 1, 2] if sheet.direction == "across" else [1, 0, 2]
    return rigidity[np.ix_(order, order)]
