"""Figures printed in Hiremath (1979), and the cases that recompute them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from dad_cli.as_published import solve_as_published
from dad_cli.deck import read_deck
from dad_cli.model import Diaphragm, GluedZone, Layers, Section
from dad_cli.result import Result
from dad_cli.solver import solve
from legacy_batch.examples import example_deck
from legacy_batch.scoring import Checks, Comparison
from legacy_fem.arrays import Floats

# System/360 rounding accounts for up to 0.41%.
_PRINTED = 0.005
# Table 7.4 prints strains to two or three digits, cut off rather than rounded.
_STRAINS = 0.02

SAMPLE_FORCES = (
    1065, 2113, 3133, 4114, 5051, 5938, 6771, 7549, 8268, 8928,
    9527, 10060, 10540, 10950, 11300, 11590, 11810, 11970, 12070, 12100,
)  # fmt: skip
SAMPLE_FLOWS = (
    709.9, 704.4, 689.2, 667.0, 639.4, 607.9, 573.5, 537.0, 499.0, 459.8,
    419.6, 378.8, 337.5, 295.9, 253.9, 211.8, 169.7, 127.4, 85.01, 42.60, 0.0,
)  # fmt: skip
SAMPLE_DEFLECTIONS = {
    "fig762b": (
        0.09348, 0.1856, 0.2755, 0.3622, 0.4453, 0.5243, 0.5988, 0.6685, 0.7332, 0.7927,
        0.8470, 0.8957, 0.9390, 0.9766, 1.009, 1.035, 1.055, 1.070, 1.078, 1.081,
    ),
    "fig763b": (
        0.1255, 0.2495, 0.3708, 0.4884, 0.6017, 0.7100, 0.8126, 0.9092, 0.9994, 1.083,
        1.159, 1.228, 1.289, 1.343, 1.388, 1.426, 1.455, 1.476, 1.489, 1.493,
    ),
}  # fmt: skip
# Layer, section, top and bottom strain.
SAMPLE_STRAINS = {
    "fig762b": ((1, 90, -0.2136e-3, -0.2258e-4),),
    "fig763b": ((1, 360, -0.5589e-3, -0.1694e-3), (11, 360, -0.1947e-3, 0.1947e-3)),
}


def sample_values(name: str, result: Result) -> Iterator[tuple[str, float, float]]:
    """Each printed value of a sample: what it is, as published, and as computed."""
    series: list[tuple[str, Sequence[float], Floats, int]] = [
        ("deflection", SAMPLE_DEFLECTIONS[name], result.deflection, 1)
    ]
    if name == "fig762b":
        series += [
            ("force", SAMPLE_FORCES, result.force[2], 1),
            ("flow per foot", SAMPLE_FLOWS, 12 * result.shear_flow[2], 0),
        ]
    for what, printed, computed, first in series:
        for station, value in enumerate(printed, first):
            yield f"{name} {what} at {result.position[station]:g}", value, computed[station]
    for layer, position, top, bottom in SAMPLE_STRAINS[name]:
        for fibre, value, strains in (
            ("top", top, result.top_strain),
            ("bottom", bottom, result.bottom_strain),
        ):
            yield (
                f"{name} layer {layer} {fibre} strain",
                value,
                result.at(strains, position)[layer - 1],
            )


def _sample(name: str) -> Diaphragm:
    return read_deck(example_deck("dad", name))[0]


def _standard(*zones: tuple[int | None, float], layers: int = 16) -> Diaphragm:
    """The 60 x 20 ft diaphragm of 7.2, with zones of (gluelines, stiffness)."""
    return Diaphragm(
        span=720,
        interval=18,
        uniform_load=33.3333,
        symmetric_load=True,
        symmetric_layup=True,
        sections=(Section(width=1.5, depth=240 / layers, modulus=1.2e6),),
        layers=(Layers(count=layers),),
        gluelines=tuple(
            GluedZone(count=count, shear_modulus=75, thickness=0.0625, width=stiffness / 1200)
            for count, stiffness in zones
        ),
    )


def _deflection(stiffness: float, layers: int = 16) -> float:
    return solve(_standard((None, stiffness), layers=layers)).max_deflection


def samples() -> Iterator[Comparison]:
    """the 86 values printed in appendix B, and one zero"""
    for name in SAMPLE_DEFLECTIONS:
        for what, published, computed in sample_values(name, solve(_sample(name))):
            yield Comparison(what, published, computed, _PRINTED)


def as_published() -> Iterator[Comparison]:
    """the same and more, digit for digit, in the 1979 arithmetic

    Computed as `run --as-published` does, and rounded to the four digits printed.
    """
    values = [
        v
        for name in SAMPLE_DEFLECTIONS
        for v in sample_values(name, solve_as_published(_sample(name)))
    ]
    for stiffness, printed in ((900, 0.7744), (400, 1.553), (300, 1.977)):
        result = solve_as_published(_standard((None, stiffness)))
        values.append((f"Table 6.1, s={stiffness}", printed, result.max_deflection))
    for name, printed in (("II", 0.1165e-3), ("III", 0.1353e-3)):
        result = solve_as_published(_zoned()[name])
        values.append((f"Table 7.4, {name}, layer 8", printed, -result.top_strain[7].min()))
    for what, published, computed in values:
        yield Comparison(what, published, float(f"{computed:.4g}"), 0.0)


def table_6_1() -> Iterator[Comparison]:
    """deflection for nine kinds of glueline"""
    slips = {
        0.875: (0.857, "Two digits are transposed: 0.857. Table 7.1's fit gives 0.857 too."),
        1.09: (1.098, "The last digit is dropped: section 7.3 gives 1.098."),
    }
    for modulus, width, thickness, printed in (
        (75, 0.5, 0.09375, 1.553), (75, 0.75, 0.09375, 1.09), (100, 0.75, 0.09375, 0.875),
        (75, 0.75, 0.1875, 1.977), (100, 0.75, 0.1875, 1.553), (100, 0.75, 0.09375, 0.875),
        (100, 0.5, 0.0625, 0.875), (75, 0.5, 0.0625, 1.09), (75, 0.75, 0.0625, 0.7744),
    ):  # fmt: skip
        glue = GluedZone(shear_modulus=modulus, width=width, thickness=thickness)
        computed = solve(replace(_standard((None, 0)), gluelines=(glue,))).max_deflection
        corrected, reason = slips.get(printed, (None, ""))
        name = f"G={modulus} b={width} t={thickness}"
        yield Comparison(name, printed, computed, _PRINTED, reason=reason, corrected=corrected)


def _fit(stiffness: float, counts: tuple[int, ...] = (16, 20, 24, 32)) -> tuple[float, float]:
    """alpha and beta of equation 7.4, by least squares on its logarithm (equation 7.6)."""
    deflections = [_deflection(stiffness, count) for count in counts]
    beta, log_alpha = np.polyfit(np.log(counts), np.log(deflections), 1)
    return float(np.exp(log_alpha)), float(beta)


_FITS = {
    300: (0.10096, 1.07285),
    400: (0.10500, 0.97160),
    800: (0.06268, 0.94326),
    900: (0.05705, 0.94069),
}


_BY_EYE = (
    "The thesis drew a line through its 16-layer point and measured the slope on a graph, whose "
    "other points are lost. For s=400 no count from 2 to 64 layers gives a slope under 1."
)


def table_7_1() -> Iterator[Comparison]:
    """deflection = alpha n^beta, refitted

    Fitted to 16, 20, 24 and 32 layers, the counts that chapter 7 names. The tolerance of 2% is
    the error that Table 7.2 finds in this law.
    """
    alpha, beta = _fit(0)
    reason = "The point has slipped: equation 7.2 gives 0.05625."
    yield Comparison("alpha, s=0", 0.5625, alpha, _PRINTED, reason=reason, corrected=0.05625)
    yield Comparison("beta, s=0", 2, beta, _PRINTED)
    for stiffness, (printed_alpha, printed_beta) in _FITS.items():
        alpha, beta = _fit(stiffness)
        reason = "" if stiffness == 900 else _BY_EYE
        yield Comparison(f"alpha, s={stiffness}", printed_alpha, alpha, 0.02, reason=reason)
        yield Comparison(f"beta, s={stiffness}", printed_beta, beta, 0.02, reason=reason)
        law = round(printed_alpha * 16**printed_beta, 4)
        yield Comparison(f"the law at n=16, s={stiffness}", law, _deflection(stiffness), _PRINTED)
    alpha, beta = _fit(1e11)
    yield Comparison("alpha, rigid", 0.05625, alpha, _PRINTED)
    yield Comparison("beta, rigid", 0, beta, _PRINTED, absolute=True)


def table_7_2() -> Iterator[Comparison]:
    """deflection with more layers, and the two figures of section 7.2's text"""
    for stiffness, layers, printed in (
        (300, 24, 3.022), (400, 24, 2.344), (800, 24, 1.260), (900, 20, 0.9549), (900, 32, 1.4930),
        (0, 16, 14.4), (100, 16, 4.56),
    ):  # fmt: skip
        yield Comparison(
            f"s={stiffness} n={layers}", printed, _deflection(stiffness, layers), _PRINTED
        )


def _zoned() -> dict[str, Diaphragm]:
    """The diaphragms of Table 7.3."""
    return {
        "Std 900": _standard((None, 900)),
        "I": _standard((5, 1350), (5, 0), (5, 1350)),
        "II": _standard((5, 1200), (5, 300), (5, 1200)),
        "III": _standard((5, 900), (5, 300), (5, 900)),
        "Std 520": _standard((None, 520)),
        "IV": _standard((4, 1500), (7, 0), (4, 1500)),
        "Std 390": _standard((None, 390)),
        "V": _sample("fig763b"),
    }


def table_7_4() -> Iterator[Comparison]:
    """strains, in thousandths, and deflections of the zoned diaphragms"""
    printed = {
        "Std 900": (0.294, 0.094, 0.7744), "I": (0.521, 0.154, 1.192),
        "II": (0.395, 0.1165, 0.9273), "III": (0.408, 0.1353, 1.0823),
        "Std 520": (0.375, 0.14, 1.192), "IV": (0.70, 0.21, 1.59),
        "Std 390": (0.4, 0.1875, 1.59), "V": (0.558, 0.1975, 1.49),
    }  # fmt: skip
    defect = "The original drops layer 8's axial force; `verify as-published` reproduces that."
    right = {"II": 0.1061, "III": 0.1263}  # from an independent solution of equation 5.6
    for name, model in _zoned().items():
        result, (top, eighth, deflection) = solve(model), printed[name]
        strain = -1e3 * result.top_strain.min(axis=1)
        reason = "The thesis read this row off a graph." if name in ("Std 520", "Std 390") else ""
        yield Comparison(f"{name}, layer 1", top, strain[0], _STRAINS, reason=reason)
        yield Comparison(
            f"{name}, layer 8", eighth, strain[7], _STRAINS,
            reason=defect if name in right else reason, corrected=right.get(name),
        )  # fmt: skip
        yield Comparison(
            f"{name}, deflection", deflection, result.max_deflection, _PRINTED, reason=reason
        )


CHECKS: Checks = {
    "samples": samples,
    "as-published": as_published,
    "6.1": table_6_1,
    "7.1": table_7_1,
    "7.2": table_7_2,
    "7.4": table_7_4,
}
