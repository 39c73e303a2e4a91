"""The figures that a designer wants from a SHEAR run."""

from typing import Any

import numpy as np

from legacy_batch.output.blocks import Block
from legacy_fem.arrays import Floats
from shear_cli.result import Result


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
        failure_of(result, kind),
    )


def failure_of(result: Result, kind: str) -> float | None:
    utilisation = float(result.utilisation[result.connectors.kind == kind].max(initial=0))
    return abs(result.model.load) / utilisation if utilisation else None


def line_forces(result: Result, kind: str, line: int | None = None) -> Floats:
    """The size of the forces, across and along, on one kind of fastener or one line of it."""
    chosen = result.connectors.kind == kind
    if line is not None:
        chosen &= result.connectors.line == line
    sizes: Floats = np.abs(result.fastener_forces[chosen])
    return sizes
