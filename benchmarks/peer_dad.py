"""Equation 5.6 as one sparse matrix, for scipy's general solver."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve


def glueline_forces(layers, depth, area, inertia, modulus, stiffness, span, intervals, load):
    """Equal layers under a uniform load. Returns F[glueline, interior station]."""
    h, lines = span / intervals, layers - 1
    x = h * np.arange(1, intervals)
    bending = layers * modulus * inertia
    second = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(x.size, x.size)) / h**2
    stretch = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(lines, lines)) / (modulus * area)
    k = stretch.toarray() + depth**2 / bending
    matrix = sparse.kron(second, sparse.eye(lines)) + sparse.kron(sparse.eye(x.size), stiffness * k)
    right = np.repeat(stiffness * depth * load * x * (span - x) / (2 * bending), lines)
    # Station by station the matrix is already banded, and the natural order is its fastest.
    return spsolve(matrix.tocsc(), right, permc_spec="NATURAL").reshape(x.size, lines).T
