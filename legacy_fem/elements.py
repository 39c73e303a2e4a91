"""Stiffness matrices of plane elements. Sizes broadcast, so one call makes any number."""

import numpy as np
from numpy.typing import ArrayLike

from legacy_fem.arrays import Floats

CORNERS = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
"""A rectangle's nodes, anticlockwise from the lower left."""


def beam(length: ArrayLike, ea: ArrayLike, ei: ArrayLike, *, along_y: bool = False) -> Floats:
    """A prismatic frame member, (..., 6, 6): u, v and anticlockwise rotation at each end."""
    span, axial, bending = np.broadcast_arrays(length, ea, ei)
    a, zero = axial / span, np.zeros(span.shape)
    b, c, d = 12 * bending / span**3, 6 * bending / span**2, 2 * bending / span
    rows = [
        [a, zero, zero, -a, zero, zero],
        [zero, b, c, zero, -b, c],
        [zero, c, 2 * d, zero, -c, d],
        [-a, zero, zero, a, zero, zero],
        [zero, -b, -c, zero, b, -c],
        [zero, c, d, zero, -c, 2 * d],
    ]
    local: Floats = np.moveaxis(np.array(rows), (0, 1), (-2, -1))
    if not along_y:
        return local
    turn = np.kron(np.eye(2), [[0, 1, 0], [-1, 0, 0], [0, 0, 1]])
    turned: Floats = turn.T @ local @ turn
    return turned


def rectangle(width: ArrayLike, height: ArrayLike, rigidity: Floats) -> Floats:
    """A bilinear plane-stress rectangle, exactly integrated, (..., 8, 8): u, v at each corner.

    `rigidity` (..., 3, 3) is thickness times the moduli that turn the strains (x, y, shear) into
    stresses.
    """
    wide, high = (size[..., None, None] for size in np.broadcast_arrays(width, height))
    xi, eta = (CORNERS / np.sqrt(3)).T[:, :, None]  # the 2 x 2 Gauss rule is exact here
    d_dx = CORNERS[:, 0] * (1 + eta * CORNERS[:, 1]) / (2 * wide)
    d_dy = CORNERS[:, 1] * (1 + xi * CORNERS[:, 0]) / (2 * high)
    strain = np.zeros((*d_dx.shape[:-1], 3, 8))
    strain[..., 0, 0::2] = strain[..., 2, 1::2] = d_dx
    strain[..., 1, 1::2] = strain[..., 2, 0::2] = d_dy
    # einsum and not BLAS, whose last bits differ from one processor to the next.
    stress = np.einsum("...kl,...glj->...gkj", rigidity, strain)
    stiffness: Floats = np.einsum("...gki,...gkj->...ij", strain, stress) * wide * high / 4
    return stiffness
