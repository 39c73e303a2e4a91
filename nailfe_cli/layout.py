"""From a builder's description to grid lines, panels, members and nails.

Arrays are indexed [x, y]. A cell lies between neighbouring grid lines, and is one sheathing
element and one transfer element. A segment is the piece of a grid line between two crossings.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from legacy_fem.arrays import Floats, Ints
from nailfe_cli.model import Diaphragm

Mask = NDArray[np.bool_]
NONE, CHORD, HEADER, BLOCKING = range(4)
VOID = -1


@dataclass(frozen=True)
class Layout:
    x: Floats
    y: Floats
    panel: Ints  # of each cell, or VOID
    joist: Mask  # whether each segment in y is framing
    rail: Ints  # what each segment in x is: NONE, CHORD, HEADER or BLOCKING

    def index(self, point: tuple[float, float]) -> tuple[int, int]:
        return int(np.abs(self.x - point[0]).argmin()), int(np.abs(self.y - point[1]).argmin())


class NailPlaces(NamedTuple):
    x: Floats
    y: Floats
    column: Ints  # of the cell whose transfer element has the nail
    row: Ints
    on_edge: Mask


def lay_out(model: Diaphragm) -> Layout:
    near, (wide, high), sheet = model.tolerance, model.panel_size, model.sheathing
    shift, across = sheet.stagger * sheet.panel_length, sheet.direction == "across"
    trimmers = [edge for opening in model.openings for edge in opening.x]
    joists = _merged(
        [*trimmers, *np.arange(0, model.length, model.framing.spacing)], model.length, near
    )
    joints = np.arange(0, model.width, high)
    staggered = not across and model.length > wide
    headers = [edge for opening in model.openings for edge in opening.y]
    x = _grid_lines([*joists, *(p[0] for _, p in model.points)], model.length, model)
    y = _grid_lines(
        [*joints, *(joints + shift * staggered), *headers, *(p[1] for _, p in model.points)],
        model.width,
        model,
    )

    mid_x, mid_y = np.meshgrid((x[:-1] + x[1:]) / 2, (y[:-1] + y[1:]) / 2, indexing="ij")
    course = (mid_y // high if across else mid_x // wide).astype(int)
    place = (((mid_x if across else mid_y) - shift * (course % 2)) // sheet.panel_length).astype(
        int
    ) + 1
    panel = course * (place.max() + 1) + place
    joist = np.zeros((x.size, y.size - 1), bool)
    joist[np.abs(x[:, None] - joists).argmin(axis=0)] = True
    rail = np.full((x.size - 1, y.size), NONE)
    if model.blocking != "none":
        rail[:, 1:-1] = BLOCKING * (panel[:, :-1] != panel[:, 1:])
    layout = Layout(x, y, panel, joist, rail)
    corners = [
        (layout.index((o.x[0], o.y[0])), layout.index((o.x[1], o.y[1]))) for o in model.openings
    ]
    for (left, bottom), (right, top) in corners:
        panel[left:right, bottom:top] = VOID
        joist[left + 1 : right, bottom:top] = False
        rail[left:right, bottom:top] = NONE
    for (left, bottom), (right, top) in corners:
        rail[left:right, [bottom, top]] = HEADER
    rail[:, [0, -1]] = CHORD
    panel[panel != VOID] = np.unique(panel[panel != VOID], return_inverse=True)[1]
    return layout


def place_nails(model: Diaphragm, layout: Layout) -> NailPlaces:
    """Each panel's nails, on the members' centrelines and evenly spaced along each run.

    A run has a nail at each end, unless it is a field run and ends on a nailed edge.
    """
    nailed = (layout.rail != NONE) & ((layout.rail != BLOCKING) | (model.blocking == "nailed"))
    on_joists = _nails_along(layout.x, layout.y, layout.panel, layout.joist, nailed, model)
    y, x, row, column, on_edge = _nails_along(
        layout.y, layout.x, layout.panel.T, nailed.T, layout.joist.T, model
    )
    both: Any = zip(on_joists, (x, y, column, row, on_edge), strict=True)
    nails = NailPlaces(*map(np.concatenate, both))
    # Where two runs of one panel meet there is one nail; an edge nail is kept first.
    order = np.argsort(~nails.on_edge, kind="stable")
    places = np.column_stack(
        [
            layout.panel[nails.column, nails.row],
            nails.x / model.tolerance,
            nails.y / model.tolerance,
        ]
    )
    kept = order[np.unique(np.floor(places[order] + 0.25), axis=0, return_index=True)[1]]
    chosen: Any = (values[kept] for values in nails)
    return NailPlaces(*chosen)


def _nails_along(
    lines: Floats, steps: Floats, panel: Ints, nailed: Mask, nailed_across: Mask, model: Diaphragm
) -> NailPlaces:
    """Nails on the members that lie on `lines`, named as if those ran in y."""
    beside = np.pad(panel, ((1, 1), (0, 0)), constant_values=VOID)
    edge = beside[:-1] != beside[1:]
    # A field segment belongs to the cell before it, and an edge segment to both.
    owner = np.where([nailed, nailed & edge], [beside[:-1], beside[1:]], VOID)
    kind = np.pad(
        np.where(owner == VOID, VOID, 2 * owner + edge),
        ((0, 0), (0, 0), (1, 1)),
        constant_values=VOID,
    )
    changes = kind[..., :-1] != kind[..., 1:]
    side, line, first = np.nonzero(changes & (kind[..., 1:] != VOID))
    last = np.nonzero(changes & (kind[..., :-1] != VOID))[2]

    on_edge, length = edge[line, first], steps[last] - steps[first]
    spacing = np.where(on_edge, model.nails.edge_spacing, model.nails.field_spacing)
    gaps = np.maximum(np.ceil((length - model.tolerance) / spacing), 1).astype(int)
    run = np.arange(gaps.size).repeat(gaps + 1)
    number = np.arange(run.size) - (np.cumsum(gaps + 1) - gaps - 1)[run]
    along = steps[first][run] + number * (length / gaps)[run]
    cell = np.clip(np.searchsorted(steps, along) - 1, first[run], last[run] - 1)
    column = (line + side - 1)[run]
    ends_on_nails = np.where(
        number == 0,
        nailed_across[column, cell],
        (number == gaps[run]) & nailed_across[column, cell + 1],
    )
    kept = on_edge[run] | ~ends_on_nails
    return NailPlaces(
        lines[line][run][kept], along[kept], column[kept], cell[kept], on_edge[run][kept]
    )


def _merged(lines: list[float], size: float, near: float) -> Floats:
    """Sorted, from 0 to `size`, with lines that nearly coincide made one."""
    inner = np.sort([line for line in lines if near < line < size - near])
    return np.concatenate([[0.0], inner[np.diff(inner, prepend=0.0) > near], [size]])


def _grid_lines(required: list[float], size: float, model: Diaphragm) -> Floats:
    lines = _merged(required, size, model.tolerance)
    parts = np.ceil(np.diff(lines) / model.mesh_size * (1 - 1e-9)).cumsum()
    return np.interp(np.arange(parts[-1] + 1), np.append(0, parts), lines)
