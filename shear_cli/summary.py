"""The figures that a designer wants from SHEAR and from its closed-form companions."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from legacy_batch.checks import checks_block
from legacy_batch.report import Block
from legacy_fem.arrays import Floats
from shear_cli.design import RoofDesign
from shear_cli.result import Result
from shear_cli.simplified import Estimate


def summarise(result: Result) -> list[Block]:
    model = result.model
    facts = [
        (f"Width, {model.panels.count} panels", model.width),
        ("Length", model.panels.length),
        (f"Load, {model.direction} to the corrugations", model.load),
        ("Tip deflection", result.tip_deflection),
        ("Flexibility, deflection per unit load", result.flexibility),
        ("Shear modulus G'", result.shear_modulus),
    ]
    header = (
        "Kind",
        "Number",
        "Mean across",
        "Mean along",
        "Largest",
        "Connector",
        "Fails at load",
    )
    forces = [_kind_row(result, kind) for kind in model.fasteners]
    worst = result.fastener_name(result.worst_fastener)
    if result.failure_load is None:
        lacking = ", ".join(k for k, f in model.fasteners.items() if not f.strength_across)
        verdict = Block(
            "Most heavily loaded",
            text=f"{worst}. For a failure load, give a strength for: {lacking}.",
        )
    else:
        loads = [("Load", result.failure_load), ("Shear flow", result.failure_load / result.depth)]
        verdict = Block("First fastener failure", loads, text=f"The worst is {worst}.")
    return [
        Block(
            model.title.strip() or "Shear diaphragm", facts, text="Units are those of the input."
        ),
        Block("Fastener forces, by size", forces, header),
        verdict,
    ]


def _kind_row(result: Result, kind: str) -> tuple[Any, ...]:
    index = np.flatnonzero(result.connectors.kind == kind)
    largest = index[result.resultants[index].argmax()]
    return (
        kind,
        index.size,
        *np.abs(result.fastener_forces[index]).mean(axis=0),
        result.resultants[largest],
        largest + 1,
        _failure_of(result, kind),
    )


def _failure_of(result: Result, kind: str) -> float | None:
    utilisation = float(result.utilisation[result.connectors.kind == kind].max(initial=0))
    return abs(result.model.load) / utilisation if utilisation else None


def line_forces(result: Result, kind: str, line: int | None = None) -> Floats:
    """The size of the forces, across and along, on one kind of fastener or one line of it."""
    chosen = result.connectors.kind == kind
    if line is not None:
        chosen &= result.connectors.line == line
    sizes: Floats = np.abs(result.fastener_forces[chosen])
    return sizes


def finite_element_figures(result: Result) -> dict[str, float | None]:
    """The counterparts of a closed-form estimate."""
    side, ends = line_forces(result, "side"), line_forces(result, "end")
    return {
        "deflection": result.tip_deflection,
        "side_force": float(side[:, 1].mean()) if side.size else None,
        "seam_force": float(line_forces(result, "seam", 1)[:, 1].mean()),
        "end_force_along": float(ends[:, 1].max()),
        "end_force_across": float(ends[:, 0].max()),
        **{f"{kind}_failure": _failure_of(result, kind) for kind in ("seam", "side", "end")},
        "failure_load": result.failure_load,
    }


def estimate_figures(estimate: Estimate) -> dict[str, Any]:
    return {
        **vars(estimate),
        "deflection": estimate.deflection,
        "end_force_along": max(map(abs, estimate.end_forces_along)),
        "failure_load": estimate.failure_load,
    }


_COMPARED = {
    "d1": "D1, fastener slip along the panels",
    "d2": "D2, end fastener slip across them",
    "d3": "D3, shear of the sheets",
    "da": "Da, axial strain of the frame",
    "deflection": "Tip deflection",
    "side_force": "Side fastener force",
    "seam_force": "Seam fastener force",
    "end_force_along": "End fastener force, along",
    "end_force_across": "End fastener force, across",
    "seam_failure": "Load that fails a seam",
    "side_failure": "Load that fails a side",
    "end_failure": "Load that fails an end",
    "failure_load": "Failure load",
}


def summarise_methods(title: str, methods: Mapping[str, Mapping[str, Any]]) -> list[Block]:
    rows = [(label, *(m.get(key) for m in methods.values())) for key, label in _COMPARED.items()]
    return [
        Block(
            title.strip() or "Shear diaphragm",
            rows,
            ("", "Simplified", "Refined", "Finite element"),
            "The finite element forces are the mean on the sides, the mean on the first seam, and "
            "the largest on the ends. Its failure loads are those of the worst single fastener.",
        )
    ]


def summarise_design(design: RoofDesign) -> list[Block]:
    rows = [
        ("Largest shear", design.shear, "lb/ft"),
        ("Largest moment", design.moment, "lb ft"),
        ("Chord force", design.chord_force, "lb"),
        ("Chord axial stress", design.chord_stress, "psi"),
        ("Chord local bending stress", design.chord_bending_stress, "psi"),
        ("Flexural deflection", design.flexural_deflection, "in"),
        ("Web deflection", design.web_deflection, "in"),
        ("Total deflection", design.deflection, "in"),
    ]
    return [
        Block("Roof diaphragm", [row for row in rows if row[1] is not None]),
        checks_block(design.checks),
    ]
