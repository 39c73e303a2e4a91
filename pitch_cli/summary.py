"""The extremes of each load case."""

from typing import Any

from legacy_batch.output.blocks import Block
from legacy_fem.arrays import Floats
from legacy_fem.round_off import first_largest
from pitch_cli.result import Convergence, Result


def summarise(result: Result) -> list[Block]:
    beam = result.model
    facts = [
        ("Elements", len(result.grid.ring)),
        ("Joints", beam.numbering.joints),
        ("Equations", beam.numbering.equations),
    ]
    blocks = [Block(beam.title.strip() or "Curved beam", facts)]
    if result.apex:
        rows = list(zip(("C_RM", "C_TM", "C_CM"), result.apex.coefficients, strict=True))
        return [*blocks, Block("Apex coefficients", rows, text=accuracy(result.apex))]
    for case, moved in enumerate(result.joint_displacements):
        extremes = [
            _extremes("Radial stress", "element", result.radial[case]),
            _extremes("Tangential stress", "element", result.tangential[case]),
            _extremes("Shear stress", "element", result.shear[case]),
            _extremes("Tangential displacement", "joint", moved[:, 0]),
            _extremes("Radial displacement", "joint", moved[:, 1]),
        ]
        blocks.append(
            Block(f"Load case {case + 1}", extremes, ("", "Least", "At", "Greatest", "At"))
        )
    return [
        *blocks,
        Block("", text="Stresses are at element centres; those at an edge may be higher."),
    ]


def _extremes(name: str, place: str, values: Floats) -> tuple[Any, ...]:
    return (
        name,
        values.min(),
        f"{place} {first_largest(-values) + 1}",
        values.max(),
        f"{place} {first_largest(values) + 1}",
    )


def accuracy(found: Convergence) -> str:
    rings = ", ".join(map(str, found.grids))
    return f"Extrapolated from grids of {rings} rings. Estimated error {found.error:.2%}."
