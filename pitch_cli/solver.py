"""The stiffness method, step by step as in section 3.1."""

import numpy as np

from legacy_fem.arrays import Floats
from legacy_fem.band import Cholesky, Elements, MechanismError, assemble
from legacy_io.errors import UnsolvableError
from pitch_cli.element import trapezoids
from pitch_cli.grid import generate
from pitch_cli.model import Beam, LoadCase
from pitch_cli.result import Result


def solve(beam: Beam) -> Result:
    grid, size = generate(beam), beam.numbering.equations
    elements, codes = trapezoids(grid), grid.code_numbers
    band = assemble(size, [Elements(codes, elements.stiffness)])
    structure_matrix, bandwidth = band.T.copy() if beam.print_structure_matrix else None, len(band)
    try:
        factor = Cholesky(band)
    except MechanismError as error:
        joint, direction = beam.numbering.freedom(error.equation + 1)
        raise UnsolvableError(
            f"the structure is unstable: joint {joint} is free to move in the {direction} "
            "direction. Check the supports; on a card, 0 is fixed and 1 is free"
        ) from None

    # Arrays have one spare equation at the end, which is where FIXED points.
    initial = np.array([_initial_strains(case, len(codes)) for case in beam.load_cases])
    loads = np.array([_joint_loads(case, beam) for case in beam.load_cases])
    if initial.any():
        np.add.at(loads.T, codes, elements.strain_loads.swapaxes(1, 2) @ initial.transpose(1, 2, 0))
    displacements = np.zeros((size + 1, len(loads)))
    displacements[:-1] = factor.solve(loads[:, :-1].T)
    strains = elements.centre_strain @ displacements[codes] - initial.transpose(1, 2, 0)
    tangential, radial, shear = (elements.elasticity @ strains).transpose(1, 2, 0)  # eq. 7a
    return Result(
        model=beam,
        grid=grid,
        bandwidth=bandwidth,
        round_off=factor.round_off,
        element_matrices=elements.stiffness if beam.print_element_matrices else None,
        structure_matrix=structure_matrix,
        loads=loads[:, :-1],
        displacements=displacements[:-1].T,
        radial=radial,
        tangential=tangential,
        shear=shear,
    )


def memory(beam: Beam) -> float:
    """Bytes for the band, the element arrays and the report."""
    band = beam.numbering.equations * (2.0 * max(beam.numbering.line_sizes) + 4)
    each = 3000 + 900 * len(beam.load_cases) + 4000 * beam.print_element_matrices
    return band * (160 if beam.print_structure_matrix else 8) + each * beam.numbering.joints


def _initial_strains(case: LoadCase, elements: int) -> Floats:
    strains = np.zeros((elements, 3))
    if given := case.initial_strain:
        strains[:] = given.tangential, given.radial, given.shear
        own = {s.element - 1: (s.tangential, s.radial) for s in given.special}
        strains[list(own), :2] = np.reshape(list(own.values()), (-1, 2))
    return strains


def _joint_loads(case: LoadCase, beam: Beam) -> Floats:
    given = {beam.numbering.equation(load.joint, load.direction): load.force for load in case.loads}
    loads = np.zeros(beam.numbering.equations + 1)
    loads[np.array(list(given), int) - 1] = list(given.values())
    return loads
