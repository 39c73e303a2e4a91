"""The results of Thut's program by name, for JSON, CSV and sweeps."""

import numpy as np

from legacy_batch.program import Headline, Table
from legacy_fem.arrays import Floats, Ints
from pitch_cli.grid import joint_places
from pitch_cli.model import DIRECTIONS
from pitch_cli.result import Result


def _cases(result: Result) -> Ints:
    return np.arange(1, len(result.loads) + 1)[:, None]


def _numbers(values: Floats | Ints) -> Ints:
    return np.arange(1, len(values) + 1)


def _equations(result: Result) -> tuple[object, ...]:
    joint, direction = np.nonzero(result.grid.equations >= 0)
    names = np.array(DIRECTIONS)[direction]
    return _cases(result), _numbers(joint), joint + 1, names, result.loads, result.displacements


def _element_matrices(result: Result) -> tuple[object, ...]:
    matrices = np.empty((0, 8, 8)) if result.element_matrices is None else result.element_matrices
    return *(np.indices(matrices.shape) + 1), matrices


def _structure_matrix(result: Result) -> tuple[object, ...]:
    band = np.empty((0, 0)) if result.structure_matrix is None else result.structure_matrix
    row, offset = np.nonzero(band)
    return row + 1, row + offset + 1, band[row, offset]


HEADLINE: dict[str, Headline[Result]] = {
    "title": Headline("The model's title", lambda r: r.model.title),
    "c_rm": Headline("Apex coefficient C_RM", lambda r: r.apex and r.apex.coefficients.c_rm),
    "c_tm": Headline("Apex coefficient C_TM", lambda r: r.apex and r.apex.coefficients.c_tm),
    "c_cm": Headline("Apex coefficient C_CM", lambda r: r.apex and r.apex.coefficients.c_cm),
    "error_estimate": Headline("Relative error of those three", lambda r: r.apex and r.apex.error),
    "max_radial": Headline("Greatest radial stress", lambda r: None if r.apex else r.radial.max()),
    "max_tangential": Headline(
        "Greatest tangential stress", lambda r: None if r.apex else r.tangential.max()
    ),
    "min_tangential": Headline(
        "Least tangential stress", lambda r: None if r.apex else r.tangential.min()
    ),
    "max_shear": Headline(
        "Largest shear stress", lambda r: None if r.apex else np.abs(r.shear).max()
    ),
}
_CASE = {"case": "load case"}
TABLES: dict[str, Table[Result]] = {
    "stresses": Table(
        "Each element in each load case",
        {
            **_CASE,
            "element": "its number",
            "group": "its group",
            "ring": "its ring",
            "radial": "stress at its centre",
            "tangential": "likewise",
            "shear": "likewise",
        },
        lambda r: (
            _cases(r),
            _numbers(r.grid.ring),
            r.grid.group + 1,
            r.grid.ring + 1,
            r.radial,
            r.tangential,
            r.shear,
        ),
    ),
    "joints": Table(
        "Each joint in each load case",
        {
            **_CASE,
            "joint": "its number",
            "x": "from joint 1, along its tangent",
            "y": "along its radius",
            "tangential": "displacement",
            "radial": "likewise",
        },
        lambda r: (
            _cases(r),
            _numbers(r.grid.equations),
            *joint_places(r.model)[:2],
            *np.moveaxis(r.joint_displacements, 2, 0),
        ),
    ),
    "equations": Table(
        "The load and displacement vectors",
        {
            **_CASE,
            "equation": "its number",
            "joint": "its joint",
            "direction": "tangential or radial",
            "load": "with that of initial strain",
            "displacement": "its value",
        },
        _equations,
    ),
    "element_matrices": Table(
        "Empty unless the model prints them",
        {"element": "its number", "row": "1 to 8", "column": "1 to 8", "stiffness": "the entry"},
        _element_matrices,
    ),
    "structure_matrix": Table(
        "Its upper non-zero entries; empty unless the model prints it",
        {"row": "equation", "column": "equation", "stiffness": "the entry"},
        _structure_matrix,
    ),
}
