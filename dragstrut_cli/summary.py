"""The steps of the hand method, case by case, then the envelope and the checks."""

from typing import Any

import numpy as np

from dragstrut_cli.checks import design_checks
from dragstrut_cli.framing import Framing, Run
from dragstrut_cli.model import OTHER
from dragstrut_cli.result import CaseResult, Result
from legacy_batch.design_checks import checks_block
from legacy_batch.output.blocks import Block, figure


def summarise(result: Result) -> list[Block]:
    plan, framing = result.plan, result.framing
    (left, right), (bottom, top) = plan.outline
    facts = [
        ("Plan", f"{right - left:g} x {top - bottom:g} ft"),
        *(
            (
                f"Lines in {axis}",
                ", ".join(f"{name} at {at:g}" for name, at in plan.names(axis).items()),
            )
            for axis in "xy"
        ),
        ("Load cases", ", ".join(each.case.name for each in result.cases)),
    ]
    signs = (
        "Tension is positive. Shear is positive where a load in -y first makes it so, at the left "
        "support. Seismic cases are shown acting in the negative sense, and reversed in "
        "the envelope."
    )
    steps = [block for each in result.cases for block in _steps(framing, each)]
    return [
        Block(plan.title or "Flexible diaphragm", facts, text=signs),
        *steps,
        *_envelope(result),
        checks_block(design_checks(result)),
    ]


def role(framing: Framing, run: Run, load_axis: str) -> str:
    if run.runs != load_axis:
        return "chord"
    return "collector" if framing.walls[run.runs][run.line, run.start : run.end].any() else "strut"


def region_shears(framing: Framing, case: CaseResult, number: int) -> tuple[float, float]:
    """A region's net shear at its low and high edge across the load."""
    cells = np.argwhere(framing.regions == number)
    order = cells[:, 0 if case.case.axis == "y" else 1]
    return float(case.shear[(*cells[order.argmin()], 0)]), float(
        case.shear[(*cells[order.argmax()], 1)]
    )


def _steps(framing: Framing, each: CaseResult) -> list[Block]:
    name, axis = each.case.name, each.case.axis
    across, label = OTHER[axis], framing.plan.label
    edges = [label(across, at) for at in framing.lines[across]]
    load = (each.load if axis == "y" else each.load.T) @ np.diff(framing.lines[axis])
    basic = [
        (f"{edges[at]} to {edges[at + 1]}", load[at], depth, *shear, *shear / depth)
        for at, (shear, depth) in enumerate(
            zip(each.section_shear, each.section_depth, strict=True)
        )
        if depth
    ]
    reactions = [
        (framing.name(r.wall), r.length, r.force, r.unit_shear)
        for r in each.reactions
        if r.unit_shear
    ]
    net = [
        (
            number,
            framing.box_name(framing.region_box(number)),
            *region_shears(framing, each, number),
        )
        for number in range(1, framing.regions.max() + 1)
    ]
    forces = [
        (
            framing.name(run),
            role(framing, run, axis),
            ", ".join(
                f"{figure(float(force))} at {at:.5g}"
                for at, force in zip(*diagram.key_points(), strict=True)
            ),
        )
        for run, diagram in each.diagrams.items()
        if diagram.key_points()[1].any()
    ]
    assumed = (
        " ".join(f"{text}." for text in each.assumptions) or "Equilibrium alone settles this case."
    )
    return [
        Block(
            f"{name}, step 1: reactions",
            reactions,
            ("Wall", "Length, ft", "Force, lb", "Unit shear, plf"),
        ),
        Block(
            f"{name}, step 2: basic shear diagram",
            basic,
            ("Between", "Load, plf", "Depth, ft", "V from, lb", "V to", "v from, plf", "v to"),
        ),
        Block(f"{name}, step 3: assumptions", text=assumed),
        Block(f"{name}, step 4: net shears", net, ("Region", "Within", "v from, plf", "v to")),
        Block(
            f"{name}, step 5: axial forces, lb",
            forces,
            ("Member", "Acts as", "Force at each key point"),
        ),
    ]


def _envelope(result: Result) -> list[Block]:
    framing, envelope = result.framing, result.envelope
    regions = [
        (n, framing.box_name(framing.region_box(n)), *g[:2]) for n, g in envelope.regions.items()
    ]
    walls = [(framing.name(wall), *governing[:2]) for wall, governing in envelope.walls.items()]
    members: list[Any] = [
        (framing.name(run), *envelope.tension[run], *envelope.compression[run])
        for run in framing.member_runs
    ]
    return [
        Block(
            "Envelope: design shears", regions, ("Region", "Within", "Shear, plf", "Governing case")
        ),
        Block("Envelope: walls", walls, ("Wall", "Unit shear, plf", "Governing case")),
        Block(
            "Envelope: members",
            members,
            ("Member", "Tension, lb", "Case", "At", "Compression, lb", "Case", "At"),
        ),
    ]
