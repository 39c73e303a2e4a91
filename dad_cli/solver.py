"""The finite difference solution (Hiremath 1979, chapter 5)."""

import numpy as np

from dad_cli.layup import Layup
from dad_cli.model import Diaphragm
from dad_cli.result import Method, Result
from dad_cli.statics import external_moment
from legacy_fem.arrays import Floats


def solve(model: Diaphragm) -> Result:
    """Solve equation 5.6, at each interior station m:

        (-F[m-1] + 2 F[m] - F[m+1]) / h^2 + s K F[m] = s (C_i + C_i+1) M[m] / EI

    In the modes of the lay-up its blocks are diagonal, which leaves one tridiagonal system a
    mode. The whole span and depth are solved, whatever symmetry the model declares.
    """
    layup, h, moment = Layup.of(model), model.step, external_moment(model)
    eigenvalues, shapes = layup.modes(model.span)
    response = _solve_differences(eigenvalues, moment / layup.bending, h)
    force = (shapes * (layup.lever @ shapes)) @ response
    curvature = curvature_of(layup, moment, force)
    deflection = _solve_differences(np.zeros(1), curvature, h)[0]
    flow = central_differences(force, h)
    return make_result(
        model,
        "difference",
        layup,
        moment,
        deflection,
        force,
        flow,
        slip_of(layup, force, flow, moment, h),
    )


def memory(model: Diaphragm) -> float:
    """Bytes to solve and report: every table of results as text, and the modal matrices."""
    return 800.0 * model.layer_count * (model.intervals + 1) + 48.0 * model.layer_count**2


def curvature_of(layup: Layup, moment: Floats, force: Floats) -> Floats:
    return (moment - layup.lever @ force) / layup.bending  # eq. 4.1


def central_differences(values: Floats, h: float) -> Floats:
    """Slope along each row. One-sided at a support is of second order too, as F'' is 0 there."""
    slope = np.empty_like(values)
    np.subtract(values[:, 2:], values[:, :-2], out=slope[:, 1:-1])
    slope[:, 0], slope[:, -1] = 2 * values[:, 1], -2 * values[:, -2]
    slope /= 2 * h
    return slope


def slip_of(layup: Layup, force: Floats, flow: Floats, moment: Floats, h: float) -> Floats:
    """Equation 3.9. With no glue, its limit: integrate the strain mismatch of equation 3.11."""
    loose = layup.stiffness == 0
    slip = flow / np.where(loose, 1, layup.stiffness)[:, None]
    if loose.any():
        mismatch = (
            np.outer(layup.lever[loose], moment / layup.bending) - layup.coupling()[loose] @ force
        )
        slip[loose] = central_differences(
            _solve_differences(np.zeros(len(mismatch)), mismatch, h), h
        )
    return slip


def make_result(
    model: Diaphragm,
    method: Method,
    layup: Layup,
    moment: Floats,
    deflection: Floats,
    force: Floats,
    flow: Floats,
    slip: Floats,
) -> Result:
    """Add the fibre strains, from the formulas that end chapter 5."""
    if model.symmetric_load and model.intervals % 2 == 0:
        flow[:, model.intervals // 2] = slip[:, model.intervals // 2] = 0.0  # not round-off
    axial = np.zeros((len(force) + 1, force.shape[1]))
    axial[1:] = force
    axial[:-1] -= force
    axial /= (layup.modulus * layup.area)[:, None]
    bending = np.outer(layup.depth / 2, curvature_of(layup, moment, force))
    top = axial - bending
    axial += bending
    return Result(model, method, layup, moment, deflection, force, flow, slip, top, axial)


def _solve_differences(eigenvalues: Floats, load: Floats, h: float) -> Floats:
    """Solve -u'' + eigenvalue u = load for each eigenvalue, with u = 0 at both supports.

    The systems stand end to end in one tridiagonal matrix, uncoupled at the supports.
    """
    from scipy.linalg import lapack

    shape = (eigenvalues.size, load.shape[-1])
    right = np.empty(shape)
    if not right.size:
        return right
    np.multiply(load, h**2, out=right)
    right[:, 0] = right[:, -1] = 0.0
    diagonal = (2 + eigenvalues * h**2).repeat(shape[1])
    beside = np.full(shape, -1.0)
    beside[:, 0] = beside[:, -2:] = 0.0
    solution: Floats = lapack.dptsv(diagonal, beside.ravel()[:-1], right.ravel(), 1, 1, 1)[2]
    return solution.reshape(shape)
