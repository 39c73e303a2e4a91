"""Band assembly and solution against numpy's dense solver, and elements against closed forms."""

import numpy as np
import pytest
from scipy.linalg import lapack

from legacy_fem.band import FIXED, Cholesky, Elements, MechanismError, assemble
from legacy_fem.elements import CORNERS, beam, rectangle

SPRING = np.array([[1.0, -1.0], [-1.0, 1.0]])


def test_agrees_with_a_dense_solution_with_fixed_and_repeated_equations():
    rng = np.random.default_rng(0)
    equations = rng.integers(FIXED, 12, (60, 4))
    roots = rng.normal(size=(60, 4, 4))
    stiffness = roots @ roots.swapaxes(1, 2)
    dense = np.zeros((13, 13))
    np.add.at(dense, (equations[:, :, None], equations[:, None, :]), stiffness)
    loads = rng.normal(size=(12, 3))
    found = Cholesky(assemble(12, [Elements(equations, stiffness)])).solve(loads)
    np.testing.assert_allclose(found, np.linalg.solve(dense[:12, :12], loads), rtol=1e-10)


def test_a_mechanism_is_caught_also_when_round_off_lets_it_through():
    let_through = 0
    for seed in range(40):
        stiffness = np.random.default_rng(seed).uniform(1, 1e4, 50)[:, None, None] * SPRING
        floating = np.column_stack([np.arange(1, 50), np.arange(2, 51)])
        band = assemble(51, [Elements(np.vstack([[FIXED, 0], floating]), stiffness)])
        let_through += lapack.dpbtrf(band.copy(), lower=1)[1] == 0
        with pytest.raises(MechanismError) as error:
            Cholesky(band)
        assert error.value.equation > 0  # equation 0 is the one that is held
    assert let_through


@pytest.mark.parametrize("along_y", [False, True])
def test_cantilever_tip(along_y):
    """PL^3/3EI, PL^2/2EI and PL/EA."""
    flexibility = np.linalg.inv(beam(5.0, 7.0, 11.0, along_y=along_y)[3:, 3:])
    axial, across = (1, 0) if along_y else (0, 1)
    assert flexibility[axial, axial] == pytest.approx(5 / 7)
    assert flexibility[across, across] == pytest.approx(125 / 33)
    assert flexibility[2, across] == pytest.approx((-1 if along_y else 1) * 25 / 22)


def test_rectangle_stores_the_energy_of_a_uniform_strain_and_none_in_rotation():
    rigidity = np.array([[5.0, 1.0, 0.0], [1.0, 3.0, 0.0], [0.0, 0.0, 2.0]])
    x, y = (CORNERS * [2.0, 1.5]).T
    moved = np.column_stack([0.1 * x + 0.3 * y - 9 * y, -0.2 * y + 9 * x]).ravel()
    strain = np.array([0.1, -0.2, 0.3])
    assert moved @ rectangle(4.0, 3.0, rigidity) @ moved == pytest.approx(
        12 * strain @ rigidity @ strain
    )
