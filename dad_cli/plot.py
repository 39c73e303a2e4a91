"""Deflection, glueline forces, and the strain profile over the depth."""

from typing import TYPE_CHECKING

import numpy as np

from dad_cli.result import Result
from legacy_batch.output.plots import add_title

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ALONG = "Distance from the left support, in"


def plot(figure: "Figure", result: Result) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.ticker import MaxNLocator

    add_title(figure, result.model.title or f"Diaphragm of {result.model.layer_count} layers")
    axes = figure.subplot_mosaic(
        [["deflection", "strain"], ["force", "strain"]], width_ratios=[3, 2]
    )

    axes["deflection"].plot(result.position, result.deflection)
    axes["deflection"].invert_yaxis()
    axes["deflection"].set(
        xlabel=_ALONG,
        ylabel="Deflection, in",
        title=f"Largest deflection {result.max_deflection:.4g} in",
    )

    listed = result.force[: result.model.listed_gluelines]
    curves = np.stack(np.broadcast_arrays(result.position, listed), axis=-1)
    lines = LineCollection(list(curves), array=np.arange(1, len(listed) + 1), cmap="viridis")
    axes["force"].add_collection(lines)
    axes["force"].autoscale()
    axes["force"].set(xlabel=_ALONG, ylabel="Force, lb", title="Glueline forces")
    figure.colorbar(
        lines, ax=axes["force"], label="Glueline, from the top", ticks=MaxNLocator(integer=True)
    )

    strains = np.stack([result.top_strain, result.bottom_strain], axis=1)
    station = int(np.abs(strains).max(axis=(0, 1)).argmax())
    profile = 1e6 * strains[..., station].ravel()
    levels = np.append(0, np.cumsum(result.layup.depth)).repeat(2)[1:-1]
    axes["strain"].plot(profile, levels)
    axes["strain"].fill_betweenx(levels, profile, alpha=0.2)
    axes["strain"].invert_yaxis()
    axes["strain"].set(
        xlabel="Strain, millionths (tension positive)",
        ylabel="Depth from the top, in",
        title=f"Strain at {result.position[station]:g} in",
    )
    for each in axes.values():
        each.grid()
