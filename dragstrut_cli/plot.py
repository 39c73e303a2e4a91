"""The plan with design shears and member forces (6.2), and the diagrams of the heaviest case."""

from typing import TYPE_CHECKING

import numpy as np

from dragstrut_cli.framing import Framing, Run
from dragstrut_cli.model import OTHER
from dragstrut_cli.result import CaseResult, Result
from legacy_batch.output.plots import add_title
from legacy_io.text import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_CURVES = 6


def plot(figure: "Figure", result: Result) -> None:
    add_title(figure, result.plan.title)
    axes = figure.subplot_mosaic(
        [["plan"] * 3, ["shear", "chords", "struts"]], height_ratios=[1.9, 1]
    )
    _plan(figure, axes["plan"], result)
    case = max(result.cases, key=lambda each: float(np.abs(each.shear).max().round(6)))
    along, across = case.case.axis, OTHER[case.case.axis]
    positions = result.framing.lines[across].repeat(2)[1:-1]
    unit_shear = (case.section_shear / np.maximum(case.section_depth, 1e-30)[:, None]).ravel()
    axes["shear"].fill_between(positions, unit_shear, facecolor="#cfe2f3", edgecolor="C0")
    axes["shear"].set(
        xlabel=f"{across}, ft", ylabel="Unit shear, plf", title=f"Basic shear, {case.case.name}"
    )
    _diagrams(axes["chords"], result.framing, case, across, "Chords")
    _diagrams(axes["struts"], result.framing, case, along, "Struts and collectors")
    for name in ("shear", "chords", "struts"):
        axes[name].grid()


def _ends(framing: Framing, run: Run) -> tuple[list[float], list[float]]:
    along = framing.lines[run.runs][[run.start, run.end]].tolist()
    across = [float(framing.lines[OTHER[run.runs]][run.line])] * 2
    return (along, across) if run.runs == "x" else (across, along)


def _plan(figure: "Figure", axes: "Axes", result: Result) -> None:
    framing, envelope, plan = result.framing, result.envelope, result.plan
    x, y = framing.lines["x"], framing.lines["y"]
    shear = np.array([np.nan, *(governing.size for governing in envelope.regions.values())])
    cells = axes.pcolormesh(
        x, y, shear[framing.regions].T, cmap="YlOrBr", vmin=0, vmax=1.6 * np.nanmax(shear)
    )
    figure.colorbar(cells, ax=axes, label="Design shear, plf", shrink=0.7, pad=0.02)
    area = np.outer(np.diff(x), np.diff(y))
    for number, governing in envelope.regions.items():
        i, j = np.unravel_index((area * (framing.regions == number)).argmax(), area.shape)
        axes.text(
            x[i : i + 2].mean(),
            y[j : j + 2].mean(),
            f"{governing.size:,.0f}",
            ha="center",
            va="center",
            weight="bold",
            size=8,
        )
    for wall in envelope.walls:
        axes.plot(*_ends(framing, wall), color="0.45", linewidth=6, solid_capstyle="butt")
    for run in framing.member_runs:
        xs, ys = _ends(framing, run)
        axes.plot(xs, ys, color="navy", linewidth=1.2)
        axes.text(
            float(np.mean(xs)), float(np.mean(ys)),
            f"T {envelope.tension[run].size:,.0f}  C {envelope.compression[run].size:,.0f}",
            rotation=90 * (run.runs == "y"), ha="center", va="center", color="navy", size=7,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 1},
        )  # fmt: skip
    for axis, named in (
        (axes.secondary_xaxis("top"), plan.grid.x),
        (axes.secondary_yaxis("right"), plan.grid.y),
    ):
        axis.set_ticks(list(named.values()), list(map(printable, named)))
    axes.use_sticky_edges = False
    axes.margins(0.03, 0.06)
    axes.set(aspect="equal", xlabel="x, ft", ylabel="y, ft")
    axes.set_title(
        "Envelope: shears in plf, member tension (T) and compression (C) in lb; walls in grey"
    )


def _diagrams(axes: "Axes", framing: Framing, case: CaseResult, runs: str, title: str) -> None:
    sizes = {
        run: np.abs(d.key_points()[1]).max() for run, d in case.diagrams.items() if run.runs == runs
    }
    loaded = sorted((run for run in sizes if sizes[run]), key=lambda run: -sizes[run])
    for run in sorted(loaded[:_MOST_CURVES]):
        diagram = case.diagrams[run]
        position = np.union1d(
            diagram.position, np.linspace(diagram.position[0], diagram.position[-1], 100)
        )
        line = framing.plan.label(OTHER[runs], framing.lines[OTHER[runs]][run.line])
        axes.plot(position, diagram.at(position), label=f"line {printable(line)}")
    if loaded:
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + 0.35 * (high - low))  # room for the legend
        axes.legend(fontsize=7, ncols=3, handlelength=1, columnspacing=0.8, loc="upper center")
    which = f", the {_MOST_CURVES} largest" if len(loaded) > _MOST_CURVES else ""
    axes.set(xlabel=f"{runs}, ft", ylabel="Tension, lb", title=title + which)
