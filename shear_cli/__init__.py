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
    "compare",
    "design_roof",
    "estimate",
    "load",
    "solve",
]

if TYPE_CHECKING:
    from shear_cli.components import Fasteners, Member, Panels
    from shear_cli.design.method import RoofDesign, design_roof
    from shear_cli.design.roof import Roof
    from shear_cli.model import Diaphragm
    from shear_cli.program import compare, load
    from shear_cli.result import Result
    from shear_cli.simplified.closed_forms import Estimate, estimate
    from shear_cli.solver import solve
else:
    __getattr__ = exports(
        __name__, __all__, "components", "model", "result", "solver", "simplified.closed_forms",
        "design.roof", "design.method", "program",
    )  # fmt: skip
