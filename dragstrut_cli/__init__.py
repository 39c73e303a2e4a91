"""Shears, chords and collectors of flexible diaphragms, by the hand method and by least work."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "AxialCapacity",
    "Capacities",
    "Courtyard",
    "Factors",
    "Grid",
    "Hole",
    "Limits",
    "LineLoad",
    "Loads",
    "Member",
    "Nailing",
    "Plan",
    "PointLoad",
    "Rectangle",
    "Result",
    "Stiffness",
    "Strengths",
    "Wall",
    "WindStep",
    "compare",
    "design_checks",
    "load",
    "not_checked",
    "solve",
]

if TYPE_CHECKING:
    from dragstrut_cli.design.checks import design_checks, not_checked
    from dragstrut_cli.model import Plan
    from dragstrut_cli.plan.components import Grid, Hole, Member, Rectangle, Wall
    from dragstrut_cli.plan.criteria import (
        AxialCapacity,
        Capacities,
        Limits,
        Nailing,
        Stiffness,
        Strengths,
    )
    from dragstrut_cli.plan.loads import Courtyard, Factors, LineLoad, Loads, PointLoad, WindStep
    from dragstrut_cli.program import compare, load
    from dragstrut_cli.result import Result
    from dragstrut_cli.solver import solve
else:
    __getattr__ = exports(
        __name__,
        __all__,
        *("plan.components", "plan.loads", "plan.criteria", "model"),
        *("result", "design.checks", "program", "solver"),
    )
