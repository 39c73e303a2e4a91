"""The reports of `pitch apex`, `moisture` and `design`: their JSON, and their summaries."""

from typing import Any

import numpy as np

from legacy_batch.design_checks import checks_block
from legacy_batch.output.blocks import Block
from legacy_fem.arrays import Floats
from legacy_fem.round_off import first_largest
from legacy_io.schema import to_table
from pitch_cli.apex import Apex, curved_beam, eurocode
from pitch_cli.design import BeamDesign
from pitch_cli.moisture import Moisture, MoistureStress
from pitch_cli.result import Result
from pitch_cli.stepped import centreline
from pitch_cli.summary import accuracy

_TENTHS = np.linspace(0.05, 0.95, 10)


def apex_report(apex: Apex, result: Result) -> tuple[dict[str, Any], list[Block]]:
    assert result.apex is not None
    found, line = result.apex, centreline(result)
    c_rm, c_tm, c_cm = found.coefficients
    classical, (k_p, k_l) = (
        curved_beam(apex.depth_ratio),
        eurocode(apex.tan_alpha, apex.depth_ratio),
    )
    body = {
        "model": to_table(apex),
        **found.coefficients._asdict(),
        "error_estimate": found.error,
        "curved_beam_c_rm": classical,
        "eurocode_k_p": k_p,
        "eurocode_k_l": k_l,
        "grids": [{"rings": rings, **each._asdict()} for rings, each in found.grids.items()],
        "centreline": {
            "height": line.height,
            "radial": line.radial[0],
            "tangential": line.tangential[0],
        },
    }
    rows = [
        ("C_RM, radial", c_rm, classical, k_p),
        ("C_TM, tension", c_tm, 1.0, k_l),
        ("C_CM, compression", c_cm, -1.0, None),
    ]
    return body, [
        Block(
            f"Apex stresses over 6M/bd^2, for tan alpha = {apex.tan_alpha:g} and d/R = "
            f"{apex.depth_ratio:g}",
            rows,
            ("", "Finite element", "Curved-beam formula", "Eurocode 5"),
            accuracy(found),
        ),
        Block(
            "Centreline",
            _sampled(line.height, line.radial[0], line.tangential[0]),
            ("Height / d", "Radial", "Tangential"),
        ),
    ]


def moisture_report(model: Moisture, found: MoistureStress) -> tuple[dict[str, Any], list[Block]]:
    worst, highest = first_largest(found.worst_per_percent), first_largest(found.stress)
    body = {
        "model": to_table(model),
        "max_radial_stress": found.stress[highest],
        "worst_per_percent": found.worst_per_percent[worst],
        "radial_stress": found.stress,
        **vars(found),
    }
    blocks = []
    if model.profile:
        blocks.append(
            Block(
                "Radial stress on the centreline",
                _sampled(found.height, found.moisture, found.stress),
                ("Height / d", "Moisture gain, %", "Stress, psi"),
                f"The greatest tension is {found.stress[highest]:.4g} psi, at "
                f"{found.height[highest]:.2f} d.",
            )
        )
    lines = (0.01 * found.radial_influence, 0.01 * found.tangential_influence, found.influence)
    blocks.append(
        Block(
            f"Influence lines for radial stress at {found.height[worst]:.2f} d, psi per unit "
            "of height / d",
            _sampled(found.height, *(line[worst] / found.ring_depth for line in lines)),
            ("Height / d", "1% radial strain", "1% tangential strain", "1% moisture"),
            "A spread of 1% in moisture content can cause at most "
            f"{found.worst_per_percent[worst]:.3g} psi, and does so here.",
        )
    )
    return body, blocks


def design_report(found: BeamDesign) -> tuple[dict[str, Any], list[Block]]:
    body = vars(found) | {
        "coefficients": found.coefficients._asdict(),
    }
    c_rm, c_tm, c_cm = found.coefficients
    apex = [
        ("Moment", found.moment, "lb ft"),
        ("6M/bd^2", found.nominal_stress, "psi"),
        ("Tension", found.apex_tension, f"psi, with C_TM = {c_tm:.4g}"),
        ("Compression", found.apex_compression, f"psi, with C_CM = {c_cm:.4g}"),
        ("Radial tension", found.apex_radial, f"psi, with C_RM = {c_rm:.3g}"),
        ("The same by the curved-beam formula", found.curved_beam_radial, "psi"),
    ]
    tangent = [
        ("Distance from midspan", found.tangent_distance, "ft"),
        ("Depth", found.tangent_depth, "in"),
        ("Moment", found.tangent_moment, "lb ft"),
        ("Bending stress", found.tangent_bending, "psi"),
    ]
    return body, [Block("Apex", apex), Block("Tangent point", tangent), checks_block(found.checks)]


def _sampled(height: Floats, *profiles: Floats) -> list[tuple[float, ...]]:
    """Ten points of each profile, from the top down."""
    columns = (_TENTHS, *(np.interp(_TENTHS, height, profile) for profile in profiles))
    return list(zip(*columns, strict=True))[::-1]
