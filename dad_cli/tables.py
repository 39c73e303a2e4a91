"""DAD's results by name, for JSON, CSV and sweeps."""

import numpy as np

from dad_cli.result import Result, peak
from dad_cli.summary import mesh_error
from legacy_batch.program import Headline, Table
from legacy_fem.arrays import Floats, Ints


def _size(*arrays: Floats) -> float:
    return max(abs(peak(array)) for array in arrays)


def _row_numbers(array: Floats) -> Ints:
    return np.arange(1, len(array) + 1)[:, None]


HEADLINE: dict[str, Headline[Result]] = {
    "title": Headline("The model's title", lambda r: r.model.title),
    "max_deflection": Headline("Largest deflection, in", lambda r: r.max_deflection),
    "max_shear_flow": Headline("Largest shear flow, lb/in", lambda r: _size(r.shear_flow)),
    "max_fibre_stress": Headline(
        "Largest fibre stress, psi", lambda r: _size(r.top_stress, r.bottom_stress)
    ),
    "composite_action": Headline(
        "Deflection, from unglued (0) to solid (1)", lambda r: r.composite_action
    ),
    "max_glue_stress": Headline(
        "Largest shear stress in glue, psi", lambda r: _size(r.glue_stress)
    ),
    "max_slip": Headline("Largest slip, in", lambda r: _size(r.slip)),
    "mesh_error": Headline("Relative error of the largest deflection", mesh_error),
    "method": Headline("`difference`, `exact` or `as-published`", lambda r: r.method),
}
_POSITION = {"position": "from the left support, in"}
TABLES: dict[str, Table[Result]] = {
    "stations": Table(
        "Each station",
        {**_POSITION, "moment": "lb in", "deflection": "in"},
        lambda r: (r.position, r.moment, r.deflection),
    ),
    "gluelines": Table(
        "Each glueline at each station",
        {
            "glueline": "from the top",
            **_POSITION,
            "force": "lb",
            "shear_flow": "lb/in, where the listing has lb/ft",
            "slip": "in",
            "glue_stress": "psi",
            "nail_force": "lb",
        },
        lambda r: (
            _row_numbers(r.force),
            r.position,
            r.force,
            r.shear_flow,
            r.slip,
            r.glue_stress,
            r.nail_force,
        ),
    ),
    "layers": Table(
        "Each layer at each station",
        {
            "layer": "from the top",
            **_POSITION,
            "top_strain": "tension positive",
            "bottom_strain": "likewise",
            "top_stress": "psi",
            "bottom_stress": "psi",
        },
        lambda r: (
            _row_numbers(r.top_strain),
            r.position,
            r.top_strain,
            r.bottom_strain,
            r.top_stress,
            r.bottom_stress,
        ),
    ),
}
