"""The figures that a designer wants from nailfe."""

import numpy as np

from legacy_batch.output.blocks import Block
from nailfe_cli.code_formula import code_deflection
from nailfe_cli.result import Result


def summarise(result: Result) -> list[Block]:
    model, mesh = result.model, result.system.mesh
    x, y = mesh.place[result.gauge]
    facts = [
        ("Plan", f"{model.length:g} x {model.width:g}, in the units of the input"),
        (
            "Model",
            f"{mesh.layout.panel.max() + 1} panels, {len(result.nail_slip):,} nails, "
            f"{result.system.free.size:,} equations",
        ),
        ("Gauge", f"x = {x:g}, y = {y:g}, moving in {model.direction}"),
    ]
    curve = list(
        zip(
            range(len(result.states)),
            result.load,
            result.unit_shear,
            result.displacement,
            strict=True,
        )
    )
    ending = "" if result.converged else "The curve stops short: no further step converged."
    return [
        Block(model.title or "Nailed diaphragm", facts),
        Block(
            "Load-displacement curve",
            curve[1:],
            ("Step", "Total load", "Unit shear", "Displacement"),
            ending,
        ),
        _strength_and_stiffness(result),
        _at_greatest_load(result),
        _reactions(result),
        *_code(result),
    ]


def _strength_and_stiffness(result: Result) -> Block:
    rows = [
        (
            "Peak load" if result.peak_load else "Greatest load; no peak was passed",
            result.load.max(),
        )
    ]
    if result.secant_stiffness is not None:
        rows.append(
            (
                f"Secant stiffness at a unit shear of {result.model.analysis.unit_shear:g}",
                result.secant_stiffness,
            )
        )
    return Block("Strength and stiffness", rows)


def _at_greatest_load(result: Result) -> Block:
    nails = result.system.nails
    rows = []
    for name, pairs in (("Nail slip", result.nail_slip), ("Nail force", result.nail_force)):
        sizes = np.hypot(*pairs.T)
        worst = sizes.argmax()
        rows.append((name, sizes[worst], f"at x = {nails.x[worst]:g}, y = {nails.y[worst]:g}"))
    for name, forces in (("Chord", result.chord_force), ("Joist or stud", result.joist_force)):
        rows += [
            (f"{name} tension", max(forces.max(), 0.0), ""),
            (f"{name} compression", max(-forces.min(), 0.0), ""),
        ]
    return Block("Largest, at the greatest load", rows)


def _reactions(result: Result) -> Block:
    totals = result.reactions[result.factor.argmax()]
    totals = np.where(np.abs(totals) < 1e-7 * result.load.max(), 0.0, totals)
    rows = [
        (
            f"{support.edge} edge" if support.edge else "at [{:g}, {:g}]".format(*support.at or ()),
            *total,
        )
        for support, total in zip(result.model.supports, totals, strict=True)
    ]
    return Block("Reactions, at the greatest load", rows, ("Support", "In x", "In y"))


def _code(result: Result) -> list[Block]:
    found = code_deflection(result)
    if found is None:
        return []
    rows = [
        ("Chord bending", found.bending),
        ("Panel shear", found.shear),
        ("Nail slip", found.nail_slip),
        ("Chord splice slip", found.splice_slip),
        ("Code formula", found.total),
        ("Finite elements, which have no splices", found.finite_element),
    ]
    return [Block(f"Midspan deflection at a unit shear of {found.unit_shear:.5g}", rows)]
