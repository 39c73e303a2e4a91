"""Curved and pitch-cambered glulam (Thut 1970)."""

from typing import TYPE_CHECKING

from legacy_batch.lazy import exports

__all__ = [
    "Apex",
    "Beam",
    "BeamDesign",
    "Coefficients",
    "Group",
    "InitialStrain",
    "Load",
    "LoadCase",
    "Moduli",
    "Moisture",
    "MoistureStress",
    "Peak",
    "PointLoad",
    "Result",
    "RoofBeam",
    "RoofResult",
    "SpecialModuli",
    "SpecialStrain",
    "SpecialThickness",
    "Support",
    "compare",
    "design_beam",
    "load",
    "load_all",
    "moisture_stress",
    "solve",
]

if TYPE_CHECKING:
    from pitch_cli.apex.model import Apex
    from pitch_cli.apex.moisture import Moisture, MoistureStress, moisture_stress
    from pitch_cli.model import (
        Beam,
        Group,
        InitialStrain,
        Load,
        LoadCase,
        Moduli,
        SpecialModuli,
        SpecialStrain,
        SpecialThickness,
        Support,
    )
    from pitch_cli.program import compare, load, load_all, solve
    from pitch_cli.result import Coefficients, Result
    from pitch_cli.roof.design import BeamDesign, design_beam
    from pitch_cli.roof.model import PointLoad, RoofBeam
    from pitch_cli.roof.result import Peak, RoofResult
else:
    __getattr__ = exports(
        __name__, __all__, "model", "result", "program", "roof.model", "roof.result",
        "apex.moisture", "roof.design",
    )  # fmt: skip
