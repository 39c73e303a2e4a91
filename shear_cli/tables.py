"""SHEAR's results by name, for JSON, CSV and sweeps."""

from collections.abc import Callable

import numpy as np

from legacy_batch.program import Headline, Table
from legacy_fem.arrays import Floats
from shear_cli.grid import grid_places
from shear_cli.result import Result
from shear_cli.summary import line_forces


def _mean_along(kind: str, line: int | None = None) -> Callable[[Result], float | None]:
    return lambda r: (
        float(line_forces(r, kind, line)[:, 1].mean()) if kind in r.model.fasteners else None
    )


HEADLINE: dict[str, Headline[Result]] = {
    "title": Headline("The model's title", lambda r: r.model.title),
    "tip_deflection": Headline("Tip deflection", lambda r: r.tip_deflection),
    "shear_modulus": Headline("Shear modulus G'", lambda r: r.shear_modulus),
    "side_force": Headline("Mean force along the sides", _mean_along("side")),
    "seam_force": Headline("Mean force along the first seam", _mean_along("seam", 1)),
    "end_force_along": Headline(
        "First end fastener, force along", lambda r: line_forces(r, "end")[0, 1]
    ),
    "end_force_across": Headline(
        "First end fastener, force across", lambda r: line_forces(r, "end")[0, 0]
    ),
    "flexibility": Headline("Deflection per unit load", lambda r: r.flexibility),
    "failure_load": Headline("Load at the first fastener failure", lambda r: r.failure_load),
    "worst_connector": Headline(
        "First to fail, or else the most loaded", lambda r: r.worst_fastener + 1
    ),
}


def _displacements(result: Result) -> tuple[object, ...]:
    line, row, component = grid_places(result.grid)
    return (
        np.arange(1, result.grid.size + 1),
        line * result.model.element_width,
        row * result.model.element_length,
        np.array(["u", "v", "rotation"])[component],
        result.displacements,
    )


def _nodal(meaning: str, freedoms: str, forces: Callable[[Result], Floats]) -> Table[Result]:
    def values(result: Result) -> tuple[object, ...]:
        elements, columns = forces(result).shape
        element = np.arange(1, elements + 1)[:, None]
        return (
            element,
            np.arange(1, columns + 1),
            getattr(result.grid, freedoms) + 1,
            forces(result),
        )

    columns = {
        "element": "its number",
        "column": "in the listing",
        "dof": "its number",
        "force": "on the element",
    }
    return Table(meaning, columns, values)


TABLES: dict[str, Table[Result]] = {
    "fasteners": Table(
        "Each connector",
        {
            "connector": "its number",
            "kind": "end, side, seam or purlin",
            "line": "which one of these, from corner B",
            "x": "across",
            "y": "along",
            "force_x": "on the frame or left sheet: the listing's column 2",
            "force_y": "likewise: column 4",
            "resultant": "of the two",
            "utilisation": "resultant over strength, 0 if none is given",
        },
        lambda r: (
            np.arange(1, r.resultants.size + 1),
            r.connectors.kind,
            r.connectors.line,
            r.connectors.x,
            r.connectors.y,
            *r.fastener_forces.T,
            r.resultants,
            r.utilisation,
        ),
    ),
    "displacements": Table(
        "Each degree of freedom",
        {
            "dof": "its number",
            "x": "across",
            "y": "along",
            "component": "u, v or rotation",
            "displacement": "its value",
        },
        _displacements,
    ),
    "plates": _nodal("Nodal forces of the plates", "plates", lambda r: r.plate_forces),
    "beams_x": _nodal("Nodal forces of the beams in x", "beams_x", lambda r: r.beam_x_forces),
    "beams_y": _nodal("Nodal forces of the beams in y", "beams_y", lambda r: r.beam_y_forces),
}
