"""Symmetric stiffness equations in sparse storage, for meshes too wide to suit a band.

scipy is imported only when it is needed, so that reading a model never waits for it.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from legacy_fem.arrays import Floats, Ints
from legacy_fem.band import Elements, MechanismError, probed_round_off

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_SHIFT = 1e-15  # of the diagonal, so that a mechanism has a factor by which to be found


def from_terms(rows: Ints, columns: Ints, values: Floats, shape: tuple[int, int]) -> "csr_array":
    """A matrix whose repeated terms are summed."""
    from scipy.sparse import csr_array

    places = (rows.astype(np.int32), columns.astype(np.int32))
    return csr_array((values, places), shape=shape)


def assemble(size: int, groups: Sequence[Elements]) -> "csr_array":
    """Sum element matrices, none of whose freedoms is FIXED."""
    matrices = []
    for equations, stiffness in groups:
        row, column, terms = np.broadcast_arrays(
            equations[:, :, None], equations[:, None], stiffness
        )
        there = terms != 0
        matrices.append(from_terms(row[there], column[there], terms[there], (size, size)))
    return sum(matrices[1:], matrices[0])


class SparseFactor:
    """The `free` equations of a positive definite matrix, factorised in minimum degree order."""

    def __init__(self, matrix: "csr_array", free: Ints) -> None:
        from scipy.sparse.linalg import splu

        self._free, self._size = free, matrix.shape[0]
        kept = matrix[free][:, free].tocsc()
        self.diagonal = matrix.diagonal()
        if (unheld := np.flatnonzero(self.diagonal[free] <= 0)).size:
            raise MechanismError(int(free[unheld[0]]))
        kept.setdiag(self.diagonal[free] * (1 + _SHIFT))
        self._factor = splu(
            kept,
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            relax=4,
            panel_size=8,
            options={"SymmetricMode": True},
        )

    def solve(self, loads: Floats) -> Floats:
        """Displacements at every freedom. Loads on those that are not free are passed over."""
        displacements = np.zeros(self._size)
        # The matrix is its own transpose, and SuperLU solves with that a quarter faster.
        displacements[self._free] = self._factor.solve(loads[self._free], "T")  # type: ignore[call-overload]
        return displacements

    def round_off(self) -> float:
        """The relative error that conditioning may leave. Raises MechanismError for a mechanism."""
        return probed_round_off(self._factor.solve, self.diagonal[self._free], self._free)
