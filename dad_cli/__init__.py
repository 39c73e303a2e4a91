"""Layered diaphragms with interlayer slip (Hiremath 1979)."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "Diaphragm",
    "ForceRequest",
    "GluedZone",
    "Layers",
    "NailedZone",
    "PartialLoad",
    "PointLoad",
    "Result",
    "Section",
    "StrainRequest",
    "compare",
    "load",
    "solve",
    "solve_as_published",
    "solve_exact",
]

if TYPE_CHECKING:
    from dad_cli.as_published import solve_as_published
    from dad_cli.components import (
        ForceRequest,
        GluedZone,
        Layers,
        NailedZone,
        PartialLoad,
        PointLoad,
        Section,
        StrainRequest,
    )
    from dad_cli.exact import solve_exact
    from dad_cli.model import Diaphragm
    from dad_cli.program import compare, load
    from dad_cli.result import Result
    from dad_cli.solver import solve
else:
    __getattr__ = exports(
        __name__,
        __all__,
        "components",
        "model",
        "result",
        "solver",
        "exact",
        "as_published",
        "program",
    )
