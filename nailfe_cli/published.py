"""Checks of the element, and the parameter study of Falk and Itani (1989)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from legacy_batch.examples import example_model
from legacy_batch.scoring import Checks, Comparison
from nailfe_cli.laws import LinearLaw
from nailfe_cli.mesh import ROTATION, U, V
from nailfe_cli.model import Diaphragm
from nailfe_cli.parts import Analysis, Framing, Load, Nails, Sheathing, Support
from nailfe_cli.solver import solve
from nailfe_cli.system import System


def _example(name: str) -> Diaphragm:
    model: Diaphragm = example_model("nailfe", name, Diaphragm)
    return model


def patch() -> Iterator[Comparison]:
    """no slip under rigid-body motion or uniform strain

    The largest slip of any nail in the floor with an opening, over the largest displacement.
    """
    system = System(_example("opening"))
    (x, y), component = system.mesh.place.T, system.mesh.component
    for name, (u, v, rotation) in {
        "translation": (1 + 0 * x, 2 + 0 * x, 0),
        "rotation": (-y, x, 1),
        "stretching": (x, -0.3 * y, 0),
        "shear": (y, x, -1),
    }.items():
        moved = np.select(
            [component == U, component == V, component == ROTATION], [u, v, rotation + 0 * x]
        )
        yield Comparison(
            name, 0, np.abs(system.slips(moved)).max() / np.abs(moved).max(), 1e-12, absolute=True
        )


def rigid_panel() -> Iterator[Comparison]:
    """racking stiffness of a rigid panel on a pinned, rigid frame

    The closed form is k Sxx Syy / ((Sxx + Syy) h^2), with sums over the nails about their centre.
    """
    wall = Diaphragm(
        length=48,
        width=96,
        framing=Framing(spacing=48, breadth=50, depth=1, modulus=1e10),
        sheathing=Sheathing(
            panel_length=96,
            panel_width=48,
            direction="along",
            shear_rigidity=1e11,
            axial_along=1e11,
            axial_across=1e11,
        ),
        nails=Nails(edge_spacing=6, field_spacing=12, law=LinearLaw(stiffness=5000)),
        supports=(Support(edge="bottom"),),
        loads=(Load(at=(0, 96), direction="x", force=1000),),
    )
    x, y = np.meshgrid(np.arange(-24, 25, 6), np.arange(-48, 49, 6))
    on_edge = (np.abs(x) == 24) | (np.abs(y) == 48)
    sxx, syy = (x[on_edge] ** 2).sum(), (y[on_edge] ** 2).sum()
    exact = 5000 * sxx * syy / ((sxx + syy) * 96**2)
    yield Comparison("stiffness", round(exact, 4), 1000 / solve(wall).displacement[-1], 1e-4)


def balance() -> Iterator[Comparison]:
    """reactions balance the loads at every step

    The worst imbalance of force or moment over the steps, as a fraction of the greatest load.
    """
    for name in ("wall", "opening"):
        result = solve(_example(name))
        mesh, held = result.system.mesh, np.concatenate(result.system.held)
        x, y = mesh.place.T / max(result.model.length, result.model.width)
        in_x, in_y = mesh.component == U, mesh.component == V
        resultants = np.array([in_x, in_y, x * in_y - y * in_x])
        errors = [
            resultants[:, held] @ result.support_forces(state)[held]
            + state.factor * resultants @ result.system.loads
            for state in result.states
        ]
        yield Comparison(name, 0, np.abs(errors).max() / result.load.max(), 1e-6, absolute=True)


def refinement() -> Iterator[Comparison]:
    """the deflection converges as the mesh is refined

    Each mesh against one half its size: the gap must shrink from 4% to 1%, as second order has it.
    """
    floor = _example("floor")
    for name, stagger in (("staggered", 0.5), ("stacked", 0.0)):
        laid = replace(floor, sheathing=replace(floor.sheathing, stagger=stagger))
        coarse, middle, fine = (
            solve(replace(laid, analysis=Analysis(steps=1, mesh_size=size))).displacement[-1]
            for size in (16, 8, 4)
        )
        yield Comparison(f"{name}, 16 in against 8", round(middle, 6), coarse, 0.04)
        yield Comparison(f"{name}, 8 in against 4", round(fine, 6), middle, 0.01)


def _variants(floor: Diaphragm) -> dict[str, tuple[int, Diaphragm]]:
    """The paper's % change of stiffness at 185 lb/ft, and the floor that is changed."""
    assert isinstance(floor.nails.law, LinearLaw)
    stiffness = floor.nails.law.stiffness

    def modulus(percent: int) -> Diaphragm:
        return replace(
            floor,
            nails=replace(floor.nails, law=LinearLaw(stiffness=stiffness * (1 + percent / 100))),
        )

    def spaced(edge: float, field: float) -> Diaphragm:
        return replace(floor, nails=replace(floor.nails, edge_spacing=edge, field_spacing=field))

    return {
        "modulus +20%": (9, modulus(20)),
        "modulus +10%": (4, modulus(10)),
        "modulus -10%": (-4, modulus(-10)),
        "modulus -20%": (-9, modulus(-20)),
        "nails 3/6": (38, spaced(3, 6)),
        "nails 6/6": (4, spaced(6, 6)),
        "nails 12/12": (-31, spaced(12, 12)),
        "nails 12/24": (-35, spaced(12, 24)),
        "no blocking nails": (-16, replace(floor, blocking="unnailed")),
        "no blocking": (-35, replace(floor, blocking="none")),
    }


def study() -> Iterator[Comparison]:
    """the paper's parameter study, on a stand-in floor

    The paper's inputs are lost, so this shows consistency and is no validation. Only signs and
    order can pass; the percentages are shown for comparison, and nothing was tuned to them.
    """
    floor = _example("floor")
    standard = solve(floor).displacement[-1]
    changes = {
        name: (printed, 100 * (standard / solve(varied).displacement[-1] - 1))
        for name, (printed, varied) in _variants(floor).items()
    }
    lost = "The paper's floor and nail curve are in lost figures."
    for name, (printed, computed) in changes.items():
        yield Comparison(f"{name}, %", printed, computed, 5, absolute=True, reason=lost)
    for name, (printed, computed) in changes.items():
        yield Comparison(f"{name}, sign", np.sign(printed), np.sign(computed), 0)
    for family in ("modulus", "nails", "no blocking"):
        pairs = np.array([pair for name, pair in changes.items() if name.startswith(family)])
        paper, ours = pairs.argsort(axis=0).T
        yield Comparison(
            f"{family}: cases in the paper's order", len(pairs), int((paper == ours).sum()), 0
        )


CHECKS: Checks = {
    "patch": patch,
    "rigid-panel": rigid_panel,
    "balance": balance,
    "refinement": refinement,
    "study": study,
}
