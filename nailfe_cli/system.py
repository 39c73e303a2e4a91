"""The assembled equations: internal forces, and solves with the tangent stiffness."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from legacy_fem.arrays import Floats, Ints
from legacy_fem.band import FIXED, Cholesky, Elements, MechanismError, assemble, half_bandwidth
from legacy_io.errors import UnsolvableError
from nailfe_cli.layout import lay_out, place_nails
from nailfe_cli.mesh import build_mesh, held_freedoms, load_vector
from nailfe_cli.model import Diaphragm
from nailfe_cli.transfer import Transfer, nail_response


class System:
    """Vectors have an entry for every freedom, held ones too."""

    def __init__(self, model: Diaphragm) -> None:
        self.model = model
        self.mesh = mesh = build_mesh(model, lay_out(model))
        self.nails = place_nails(model, mesh.layout)
        self.transfer = transfer = Transfer.of(mesh, self.nails)
        self.held, self.loads = held_freedoms(model, mesh), load_vector(model, mesh)

        # Number the equations across the plan's shorter side.
        x, y = mesh.place.T
        order = np.lexsort((y, x) if mesh.layout.x.size >= mesh.layout.y.size else (x, y))
        self.free = order[~np.isin(order, np.concatenate(self.held))]
        equation = np.full(mesh.size + 1, FIXED)
        equation[self.free] = np.arange(self.free.size)
        nail_equations = np.where(transfer.weights != 0, equation[transfer.freedoms], FIXED)
        groups = [Elements(equation[freedoms], k) for freedoms, k in mesh.groups]
        width = half_bandwidth(
            [*(g.equations for g in groups), nail_equations.reshape(self.nails.x.size, -1)]
        )
        self._linear_band = assemble(self.free.size, groups, width)
        self._band_places, self._band_terms = _nail_terms(
            nail_equations, transfer.weights, width, model.nails.spring
        )

        joists, rails, sheets = (_sparse(group, mesh.size) for group in mesh.groups)
        self._linear = joists + rails + sheets
        rows = np.arange(2 * self.nails.x.size).repeat(transfer.weights.shape[2])
        self._slip = sparse.csr_array(
            (transfer.weights.ravel(), (rows, np.maximum(transfer.freedoms, 0).ravel())),
            shape=(2 * self.nails.x.size, mesh.size),
        )
        self._slip_transposed = self._slip.T.tocsr()

    def slips(self, displacements: Floats) -> Floats:
        slips: Floats = (self._slip @ displacements).reshape(-1, 2)
        return slips

    def internal_forces(self, displacements: Floats) -> Floats:
        on_nails = nail_response(self.model.nails, self.slips(displacements))[0]
        forces: Floats = self._linear @ displacements + self._slip_transposed @ on_nails.ravel()
        return forces

    def initial_solution(self) -> tuple[Floats, float]:
        """Displacements at the initial stiffness, and their round-off. Finds any mechanism."""
        try:
            factor = Cholesky(self._band(np.zeros(self.mesh.size), secant=False))
        except MechanismError as error:
            freedom = self.free[error.equation]
            x, y = self.mesh.place[freedom]
            raise UnsolvableError(
                "the diaphragm is unstable: the "
                f"{'sheathing' if self.mesh.in_sheet[freedom] else 'framing'} "
                f"at x = {x:g}, y = {y:g} is free to "
                f"{('move in x', 'move in y', 'rotate')[self.mesh.component[freedom]]}. "
                "Check the supports, and that every bay has sheathing"
            ) from None
        return self._on_all_freedoms(factor.solve)(self.loads), factor.round_off

    def tangent_solver(
        self, displacements: Floats, *, secant: bool = False
    ) -> Callable[[Floats], Floats] | None:
        """Factorise at this state. None if the stiffness is singular."""
        factor, failed = lapack.dpbtrf(self._band(displacements, secant), lower=1, overwrite_ab=1)
        if not failed:
            return self._on_all_freedoms(lambda loads: lapack.dpbtrs(factor, loads, lower=1)[0])
        # Past the peak the stiffness is indefinite, which needs LU with pivoting.
        lower = self._band(displacements, secant)
        side = len(lower) - 1
        general = np.zeros((3 * side + 1, self.free.size), order="F")
        general[2 * side :] = lower
        offset, column = np.nonzero(lower[1:])
        general[2 * side - 1 - offset, column + offset + 1] = lower[offset + 1, column]
        lu, pivots, failed = lapack.dgbtrf(general, side, side, overwrite_ab=1)
        if failed:
            return None
        return self._on_all_freedoms(lambda loads: lapack.dgbtrs(lu, side, side, loads, pivots)[0])

    def _band(self, displacements: Floats, secant: bool) -> Floats:
        stiffness = nail_response(self.model.nails, self.slips(displacements), secant=secant)[1]
        band = self._linear_band.copy(order="F")
        band.T.ravel()[self._band_places] += self._band_terms @ stiffness.ravel()
        return band

    def _on_all_freedoms(self, solve: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
        def displacements(loads: Floats) -> Floats:
            moved = np.zeros(self.mesh.size)
            moved[self.free] = solve(loads[self.free])
            return moved

        return displacements


def _sparse(group: Elements, size: int) -> sparse.csr_array:
    row, column = np.broadcast_arrays(group.equations[:, :, None], group.equations[:, None, :])
    return sparse.csr_array(
        (group.stiffness.ravel(), (row.ravel(), column.ravel())), shape=(size, size)
    )


def _nail_terms(
    equations: Ints, weights: Floats, width: int, spring: str
) -> tuple[Ints, sparse.csr_array]:
    """The paper's equation 3 as a matrix, from nail stiffnesses to band entries."""
    nails = len(equations)
    places, sources, terms = [], [], []
    blocks = [(0, 0, 0), (1, 1, 1), *([(0, 1, 2), (1, 0, 2)] if spring == "resultant" else [])]
    for first, second, stiffness in blocks:
        row, column = equations[:, first, :, None], equations[:, second, None, :]
        nail, i, j = np.nonzero((column != FIXED) & (row >= column))
        low = equations[nail, second, j]
        places.append(low * width + equations[nail, first, i] - low)
        sources.append(stiffness * nails + nail)
        terms.append(weights[nail, first, i] * weights[nail, second, j])
    reached, rows = np.unique(np.concatenate(places), return_inverse=True)
    shape = (reached.size, 3 * nails)
    return reached, sparse.csr_array(
        (np.concatenate(terms), (rows, np.concatenate(sources))), shape=shape
    )
