"""Shears, chords and collectors of flexible diaphragms, by statics."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "AxialCapacity",
    "Capacities",
    "Grid",
    "Hole",
    "Limits",
    "Loads",
    "Member",
    "Plan",
    "Rectangle",
    "Result",
    "Wall",
    "WindStep",
    "design_checks",
    "load",
    "solve",
]

if TYPE_CHECKING:
    from dragstrut_cli.checks import design_checks
    from dragstrut_cli.model import Plan
    from dragstrut_cli.parts import (
        AxialCapacity,
        Capacities,
        Grid,
        Hole,
        Limits,
        Loads,
        Member,
        Rectangle,
        Wall,
        WindStep,
    )
    from dragstrut_cli.program import load
    from dragstrut_cli.result import Result
    from dragstrut_cli.solver import solve
else:
    __getattr__ = exports(
        __name__, __all__, "parts", "model", "result", "solver", "checks", "program"
    )
