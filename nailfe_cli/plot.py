"""The curve, the deformed panels and the nail forces."""

from typing import TYPE_CHECKING

import numpy as np

from legacy_batch.output.plots import add_title, magnification
from nailfe_cli.layout import VOID
from nailfe_cli.mesh import ROTATION, V
from nailfe_cli.result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot(figure: "Figure", result: Result) -> None:
    add_title(figure, result.model.title)
    axes = figure.subplot_mosaic([["curve", "shape"], ["curve", "nails"]], width_ratios=[2, 3])
    axes["curve"].plot(result.displacement, result.load, ".-")
    if result.peak_load:
        at = result.factor.argmax()
        axes["curve"].plot(
            result.displacement[at],
            result.peak_load,
            "o",
            color="red",
            label=f"peak {result.peak_load:,.5g}",
        )
        axes["curve"].legend(loc="lower right")
    title = "Load-displacement curve" + ("" if result.converged else ", stopped short")
    axes["curve"].set(
        xlabel="Displacement of the gauge", ylabel="Total load", title=title, xlim=0, ylim=0
    )
    axes["curve"].grid()
    _deformed(axes["shape"], result)
    nails, force = result.system.nails, np.hypot(*result.nail_force.T)
    order = force.argsort()
    dots = axes["nails"].scatter(
        nails.x[order],
        nails.y[order],
        min(25, 15000 / force.size),
        force[order],
        vmin=0,
        linewidths=0,
    )
    figure.colorbar(dots, ax=axes["nails"], label="Resultant force", shrink=0.8)
    axes["nails"].set_title("Nails at the greatest load")
    for name in ("shape", "nails"):
        axes[name].set(aspect="equal", xlabel="x", ylabel="y")


def _deformed(axes: "Axes", result: Result) -> None:
    from matplotlib.collections import LineCollection, PolyCollection

    mesh, displacements = result.system.mesh, result.peak.displacements
    scale = magnification(
        min(result.model.length, result.model.width), displacements[mesh.component != ROTATION]
    )
    # Indexed by a node's u and v, this gives its x and y.
    moved = (
        np.where(mesh.component == V, mesh.place[:, 1], mesh.place[:, 0]) + scale * displacements
    )
    cells = moved[mesh.sheets.equations].reshape(-1, 4, 2)
    panel = np.pad(mesh.layout.panel, 1, constant_values=VOID)
    neighbours = np.stack(
        [panel[1:-1, :-2], panel[2:, 1:-1], panel[1:-1, 2:], panel[:-2, 1:-1]], axis=-1
    )
    is_outline = (neighbours != mesh.layout.panel[..., None])[mesh.layout.panel != VOID]
    outline = np.stack([cells, np.roll(cells, -1, axis=1)], axis=2)[is_outline]
    members = np.vstack([mesh.joists.equations, mesh.rails.equations])[:, [0, 1, 3, 4]]
    axes.add_collection(PolyCollection(list(cells), facecolors="#f3e2c0", edgecolors="face"))
    axes.add_collection(
        LineCollection(list(moved[members].reshape(-1, 2, 2)), colors="0.6", linewidths=0.6)
    )
    axes.add_collection(LineCollection(list(outline), colors="#7a4b00", linewidths=1))
    axes.autoscale()
    axes.set_title(f"Panels at the greatest load, drawn {scale:g} times")
