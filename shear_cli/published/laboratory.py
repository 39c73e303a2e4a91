"""The full-scale tests of Tables 5.1 and 5.2, beside what `shear` computes for its examples.

Each gap lies just above the known difference, so that the ratios in the manual cannot drift.
"""

from collections.abc import Iterator

from legacy_batch.scoring import Comparison, measurement
from shear_cli.published.diaphragms import TESTS, tested
from shear_cli.solver import solve

_COLLAPSE = (3.60, 4.72, 6.80, 7.64, 6.75, 5.76, 3.33, 4.50, 6.52, 8.14)


def flexibility() -> Iterator[Comparison]:
    """flexibility measured on ten diaphragms (Table 5.1), in/kip"""
    measured = (0.417, 0.240, 0.163, 0.130, 0.160, 0.200, 0.167, 0.060, 0.069, 0.060)
    gaps = (0.095, 0.07, 0.025, 0.025, 0.08, 0.095, 0.24, 0.115, 0.33, 0.265)
    for test, value, gap in zip(TESTS, measured, gaps, strict=True):
        yield measurement(test, value, 1000 * solve(tested(test)).flexibility, gap)


def collapse() -> Iterator[Comparison]:
    """their collapse (Table 5.2), beside the load that fails an end fastener, kips

    Every test collapsed by tearing at end fasteners, or by shearing of side fasteners.
    """
    gaps = (0.64, 0.015, 0.19, 0.28, 0.03, 0.04, 0.455, 0.07, 0.005, 0.13)
    for test, load, gap in zip(TESTS, _COLLAPSE, gaps, strict=True):
        yield measurement(test, load, (solve(tested(test)).failure_of("end") or 0) / 1000, gap)


def first_failure() -> Iterator[Comparison]:
    """their collapse, beside the first failure of any fastener, kips

    This is the failure load that `shear` reports. The cavity decks' seams began to fail at 50 to
    60% of the collapse load (section 3.6.2), and the last row is that load for C-2.
    """
    gaps = (0.64, 0.54, 0.55, 0.49, 0.52, 0.62, 0.455, 0.32, 0.30, 0.36)
    found = {test: (solve(tested(test)).failure_load or 0) / 1000 for test in TESTS}
    for test, load, gap in zip(TESTS, _COLLAPSE, gaps, strict=True):
        yield measurement(test, load, found[test], gap)
    yield measurement("C-2, first seam failure", 2.36, found["C-2"], 0.08)
