"""The transfer element: every nail under one sheathing element, with no unknowns of its own.

Its 20 freedoms are u, v and rotation at four frame nodes, then u and v at the sheathing's four.
Slip is frame minus sheathing. The functions are those of the paper's Table 1, corrected so that
rigid-body motion and uniform strain cause no slip.
"""

from dataclasses import dataclass

import numpy as np

from legacy_fem.arrays import Floats, Ints
from nailfe_cli.layout import NailPlaces
from nailfe_cli.mesh import CORNER_X, CORNER_Y, Mesh
from nailfe_cli.parts import Nails

# A nail is on one side of its cell, so at most four frame and two sheathing freedoms move it.
_ACTIVE = 6


def slip_functions(a: Floats, b: Floats, height: Floats) -> Floats:
    """(nails, 2, 20): slip in x and y for a unit of each freedom, at a = y/H and b = x/W."""
    a, b, height = a[:, None], b[:, None], height[:, None]
    c = np.where(CORNER_X, b, 1 - b)
    linear = np.where(CORNER_Y, a, 1 - a)
    cubic = linear**2 * (3 - 2 * linear)
    turning = np.where(CORNER_Y, 1, -1) * linear**2 * (1 - linear) * height
    functions = np.zeros((len(a), 2, 20))
    functions[:, 0, 0:12:3], functions[:, 0, 2:12:3] = c * cubic, c * turning
    functions[:, 1, 1:12:3] = c * linear  # along a joist, displacement is linear
    functions[:, 0, 12::2] = functions[:, 1, 13::2] = -c * linear
    return functions


@dataclass(frozen=True)
class Transfer:
    """Each nail's row of its transfer element, cut down to the terms that are not zero."""

    freedoms: Ints  # (nails, 2, _ACTIVE)
    weights: Floats

    @classmethod
    def of(cls, mesh: Mesh, nails: NailPlaces) -> "Transfer":
        x, y, i, j = mesh.layout.x, mesh.layout.y, nails.column, nails.row
        height = np.diff(y)[j]
        a, b = ((nails.y - y[j]) / height).round(12), ((nails.x - x[i]) / np.diff(x)[i]).round(12)
        functions = slip_functions(a, b, height)
        frame = mesh.frame[i[:, None] + CORNER_X, j[:, None] + CORNER_Y].reshape(-1, 12)
        freedoms = np.hstack([frame, mesh.cells[i, j]])[:, None]
        active = np.argsort(functions == 0, axis=2, kind="stable")[..., :_ACTIVE]
        return cls(
            np.take_along_axis(freedoms, active, 2), np.take_along_axis(functions, active, 2)
        )


def nail_response(nails: Nails, slip: Floats, *, secant: bool = False) -> tuple[Floats, Floats]:
    """Each nail's force (nails, 2), and its stiffness (3, nails): xx, yy and xy."""
    size = np.abs(slip) if nails.spring == "pair" else np.hypot(*slip.T)[:, None]
    size = np.maximum(size, 1e-30)
    force, tangent = nails.law.response(size)
    chord = force / size
    if secant:
        tangent = chord
    if nails.spring == "pair":
        return chord * slip, np.vstack([tangent.T, np.zeros(len(slip))])
    # Along the slip the stiffness is the tangent, and across it the secant.
    (cos, sin), extra = (slip / size).T, (tangent - chord)[:, 0]
    return chord * slip, np.array(
        [chord[:, 0] + extra * cos**2, chord[:, 0] + extra * sin**2, extra * cos * sin]
    )
