"""The reports of `shear simplified` and `shear design`."""

from collections.abc import Mapping
from typing import Any

from legacy_batch.design_checks import checks_block
from legacy_batch.output.blocks import Block
from shear_cli.design import RoofDesign
from shear_cli.result import Result
from shear_cli.simplified import Estimate
from shear_cli.summary import failure_of, line_forces


def finite_element_figures(result: Result) -> dict[str, float | None]:
    """The counterparts of a closed-form estimate."""
    side, ends = line_forces(result, "side"), line_forces(result, "end")
    return {
        "deflection": result.tip_deflection,
        "side_force": float(side[:, 1].mean()) if side.size else None,
        "seam_force": float(line_forces(result, "seam", 1)[:, 1].mean()),
        "end_force_along": float(ends[:, 1].max()),
        "end_force_across": float(ends[:, 0].max()),
        **{f"{kind}_failure": failure_of(result, kind) for kind in ("seam", "side", "end")},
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
