"""nailfe's results by name, for JSON, CSV and sweeps."""

import numpy as np

from legacy_batch.program import Headline, Table
from nailfe_cli.code_formula import code_deflection
from nailfe_cli.result import Result


def _nails(result: Result) -> tuple[object, ...]:
    nails = result.system.nails
    panel = result.system.mesh.layout.panel[nails.column, nails.row] + 1
    place = np.where(nails.on_edge, "edge", "field")
    return panel, nails.x, nails.y, place, *result.nail_slip.T, *result.nail_force.T


def _chords(result: Result) -> tuple[object, ...]:
    x = result.system.mesh.layout.x
    return np.array([["bottom"], ["top"]]), x[:-1], x[1:], result.chord_force


def _joists(result: Result) -> tuple[object, ...]:
    layout = result.system.mesh.layout
    column, row = np.nonzero(layout.joist)
    return layout.x[column], layout.y[row], layout.y[row + 1], result.joist_force


def _reactions(result: Result) -> tuple[object, ...]:
    step, support = np.indices(result.reactions.shape[:2])
    return step, support + 1, result.reactions[..., 0], result.reactions[..., 1]


def _displacements(result: Result) -> tuple[object, ...]:
    mesh = result.system.mesh
    component = np.array(["u", "v", "rotation"])[mesh.component]
    return (
        np.where(mesh.in_sheet, "sheathing", "framing"),
        *mesh.place.T,
        component,
        result.peak.displacements,
    )


def _code_terms(result: Result) -> tuple[object, ...]:
    found = code_deflection(result)
    return tuple(np.array([found] if found else []).reshape(-1, 6).T)


HEADLINE: dict[str, Headline[Result]] = {
    "title": Headline("The model's title", lambda r: r.model.title),
    "max_load": Headline("Greatest total load", lambda r: r.load.max()),
    "displacement": Headline(
        "Displacement at that load", lambda r: r.displacement[r.factor.argmax()]
    ),
    "secant_stiffness": Headline(
        "Secant stiffness at the given unit shear", lambda r: r.secant_stiffness
    ),
    "max_nail_force": Headline(
        "Largest nail force at that load", lambda r: np.hypot(*r.nail_force.T).max()
    ),
    "peak_load": Headline("Peak load, if one was passed", lambda r: r.peak_load),
    "code_deflection": Headline(
        "By the code formula, where it applies", lambda r: (c := code_deflection(r)) and c.total
    ),
    "converged": Headline("Whether the curve reached its end", lambda r: r.converged),
}
TABLES: dict[str, Table[Result]] = {
    "curve": Table(
        "Each converged step",
        {
            "step": "from 0",
            "factor": "on the model's loads",
            "load": "total",
            "unit_shear": "at the most loaded support",
            "displacement": "of the gauge",
        },
        lambda r: (np.arange(len(r.states)), r.factor, r.load, r.unit_shear, r.displacement),
    ),
    "nails": Table(
        "Each nail at the greatest load",
        {
            "panel": "its number",
            "x": "position",
            "y": "position",
            "place": "edge or field",
            "slip_x": "frame minus sheathing",
            "slip_y": "likewise",
            "force_x": "on the sheathing",
            "force_y": "likewise",
        },
        _nails,
    ),
    "chords": Table(
        "Each chord element at the greatest load",
        {"chord": "bottom or top", "start": "x", "end": "x", "force": "tension positive"},
        _chords,
    ),
    "joists": Table(
        "Each joist or stud element at the greatest load",
        {"x": "position", "start": "y", "end": "y", "force": "tension positive"},
        _joists,
    ),
    "reactions": Table(
        "Each support at each step",
        {"step": "from 0", "support": "its number", "force_x": "its total", "force_y": "likewise"},
        _reactions,
    ),
    "displacements": Table(
        "Each freedom at the greatest load",
        {
            "part": "framing or sheathing",
            "x": "position",
            "y": "position",
            "component": "u, v or rotation",
            "displacement": "its value",
        },
        _displacements,
    ),
    "code_deflection": Table(
        "The code formula; empty where it does not apply",
        {
            "unit_shear": "at which it is worked",
            "bending": "of the chords",
            "shear": "of the panels",
            "nail_slip": "its term",
            "splice_slip": "its term",
            "finite_element": "displacement at the same load",
        },
        _code_terms,
    ),
}
