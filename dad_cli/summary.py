"""The figures that a designer wants from a DAD run."""

import numpy as np

from dad_cli.exact import solve_exact
from dad_cli.result import Result, peak
from legacy_batch.output.blocks import Block
from legacy_fem.arrays import Floats

_METHODS = {
    "difference": "finite differences, equation 5.6",
    "exact": "exact, equation 4.8",
    "as-published": "the 1979 run; not for design",
}


def mesh_error(result: Result) -> float | None:
    """The error in the largest deflection, as a fraction of the exact one."""
    exact = result if result.method == "exact" else solve_exact(result.model)
    return _error(result, exact, "deflection")


def summarise(result: Result) -> list[Block]:
    model = result.model
    gluelines = zip(
        range(1, model.layer_count),
        result.layup.stiffness,
        *map(_largest, (result.force, result.shear_flow, result.slip, result.glue_stress)),
        *([_largest(result.nail_force)] if result.nail_force.any() else []),
        strict=True,
    )
    columns = [
        "Glueline",
        "Stiffness, psi",
        "Force, lb",
        "Shear flow, lb/in",
        "Slip, in",
        "Glue stress, psi",
    ]
    stresses = np.hstack([result.top_stress, result.bottom_stress])
    layers = zip(
        range(1, model.layer_count + 1), stresses.min(axis=1), stresses.max(axis=1), strict=True
    )
    return [
        Block(
            model.title or f"Diaphragm of {model.layer_count} layers",
            [
                ("Span", f"{model.span:g} in, in {model.intervals} intervals of {model.step:g}"),
                ("Depth", f"{result.layup.depth.sum():g} in, in {model.layer_count} layers"),
                ("Method", _METHODS[result.method]),
            ],
        ),
        _deflections(result),
        *([] if result.method == "exact" else [_mesh_errors(result)]),
        Block(
            "Gluelines: largest along the span",
            list(gluelines),
            [*columns, "Nail force, lb"] if result.nail_force.any() else columns,
        ),
        Block("Fibre stresses, psi", list(layers), ("Layer", "Compression", "Tension")),
    ]


def _deflections(result: Result) -> Block:
    where = result.position[np.abs(result.deflection).argmax()]
    rows: list[tuple[str, float, str]] = [
        ("Largest", result.max_deflection, f"in, at {where:g} in"),
        ("Layers unglued", result.unglued_deflection, "in"),
        ("One solid section", result.solid_deflection, "in"),
    ]
    if result.composite_action is not None and result.max_deflection:
        by_stiffness = result.composite_action * result.solid_deflection / result.max_deflection
        rows += [
            (
                "Composite action",
                100 * result.composite_action,
                "% of the fall in deflection from unglued to solid",
            ),
            ("", 100 * by_stiffness, "% of the gain in stiffness"),
        ]
    return Block("Deflection", rows)


def _mesh_errors(result: Result) -> Block:
    exact = solve_exact(result.model)
    quantities = {
        "deflection": "Deflection",
        "force": "Glueline force",
        "shear_flow": "Shear flow",
        "top_stress": "Top fibre stress",
    }
    errors = {label: _error(result, exact, name) for name, label in quantities.items()}
    rows = [(label, f"{error:+.3%}") for label, error in errors.items() if error is not None]
    return Block("Mesh error in the peak values, against the exact solution", rows)


def _error(result: Result, exact: Result, quantity: str) -> float | None:
    target = abs(peak(getattr(exact, quantity)))
    return abs(peak(getattr(result, quantity))) / target - 1 if target else None


def _largest(values: Floats) -> Floats:
    largest: Floats = np.abs(values).max(axis=1)
    return largest
