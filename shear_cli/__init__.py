"""Sheeted shear diaphragms, fastener by fastener (El-Hakim 1980)."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "Diaphragm",
    "Estimate",
    "Fasteners",
    "Member",
    "Panels",
    "Result",
    "Roof",
    "RoofDesign",
    "design_roof",
    "estimate",
    "load",
    "solve",
]

if TYPE_CHECKING:
    from shear_cli.design import Roof, RoofDesign, design_roof
    from shear_cli.model import Diaphragm
    from shear_cli.parts import Fasteners, Member, Panels
    from shear_cli.program import load
    from shear_cli.result import Result
    from shear_cli.simplified import Estimate, estimate
    from shear_cli.solver import solve
else:
    __getattr__ = exports(
        __name__, __all__, "parts", "model", "result", "solver", "simplified", "design", "program"
    )
