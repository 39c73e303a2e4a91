"""The plan, the diagrams of the heaviest case, and the deflected shapes."""

from typing import TYPE_CHECKING

import numpy as np

from dragstrut_cli.analysis.case_result import CaseResult
from dragstrut_cli.plan.geometry import OTHER, Axis
from dragstrut_cli.result import Result
from legacy_batch.output.blocks import figure
from legacy_batch.output.plots import add_title
from legacy_fem.arrays import Floats
from legacy_fem.round_off import first_largest
from legacy_io.text import printable
from legacy_io.units import FORCE, FORCE_PER_LENGTH, LENGTH

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_CURVES = 6
_TALLER = 2.5  # inches, as a plan needs more room for its labels than a graph does
Curve = tuple[str, Floats, Floats]


def plot(page: "Figure", result: Result) -> None:
    from dragstrut_cli.report.plan_view import draw_plan

    add_title(page, result.plan.title)
    page.figure.set_figheight(page.figure.get_figheight() + _TALLER)
    deflected = list(dict.fromkeys(each.case.axis for each in result.deflections))
    rows = page.add_gridspec(2, 1, height_ratios=[2.6, 1])
    draw_plan(page.add_subplot(rows[0]), result)
    row = rows[1].subgridspec(1, 3 + len(deflected))
    panels = [page.add_subplot(row[at]) for at in range(row.ncols)]

    heading = result.plan.unit_system.heading
    case = result.cases[first_largest([np.abs(each.shear).max() for each in result.cases])]
    along, across = case.case.axis, OTHER[case.case.axis]
    positions = result.framing.lines[across].repeat(2)[1:-1]
    depth = np.where(case.section_depth, case.section_depth, 1.0)
    unit_shear = (case.section_shear / depth[:, None]).ravel()
    panels[0].fill_between(positions, unit_shear, facecolor="#cfe2f3")
    _curves(panels[0], [("", positions, unit_shear)])
    panels[0].set(title=f"Basic shear\n{case.name}", ylabel=heading("Shear", FORCE_PER_LENGTH))
    for axes, runs, title in (
        (panels[1], across, "Chords"),
        (panels[2], along, "Struts, collectors"),
    ):
        some = _curves(axes, _diagrams(case, runs))
        axes.set(title=f"{title}{some}\n{case.name}", ylabel=heading("Tension", FORCE))
    for axes, axis in zip(panels[3:], deflected, strict=True):
        worst = [each for each in result.worst_deflections.values() if each.case.axis == axis]
        some = _curves(axes, [("", *each.shape) for each in worst])
        axes.set(title=f"Deflection{some}\nload in {axis}", ylabel=heading("Deflection", LENGTH))
    abscissae = [across, across, along, *(OTHER[axis] for axis in deflected)]
    for axes, axis in zip(panels, abscissae, strict=True):
        axes.set_xlabel(heading(axis, LENGTH))


def _diagrams(case: CaseResult, runs: Axis) -> list[Curve]:
    curves = []
    for run, diagram in case.diagrams.items():
        if run.runs == runs:
            position, force = diagram.key_points()
            between = np.setdiff1d(np.linspace(position[0], position[-1], 100), position)
            at = np.searchsorted(position, between)
            line = printable(case.framing.label(OTHER[runs], run.line))
            points = np.insert(position, at, between), np.insert(force, at, diagram.at(between))
            curves.append((f"{line}: ", *points))
    return curves


def _curves(axes: "Axes", curves: list[Curve]) -> str:
    """Draw the largest, named at their peaks. Returns words for the title if some are left out."""
    from dragstrut_cli.report.labels import Labels

    labels = Labels(axes)
    sizes = np.array([np.abs(values).max() for *_, values in curves])
    for _ in range(min(_MOST_CURVES, int(np.count_nonzero(sizes)) or 1)):
        largest = first_largest(sizes)
        sizes[largest] = 0
        name, position, values = curves[largest]
        (line,) = axes.plot(position, values, linewidth=1.2)
        peak = first_largest(np.abs(values))
        axes.plot(position[peak], values[peak], ".", color=line.get_color())
        away = np.ptp(position) * np.array([0, 0.12, -0.12, 0.25, -0.25, 0.4, -0.4])
        spots = [(position[peak] + each, values[peak]) for each in away]
        outwards = np.array([[1.6], [-1.6], [3.8], [-3.8]]) * (-1 if values[peak] < 0 else 1)
        labels.add(
            name + figure(float(values[peak])), spots, outwards.tolist(), color=line.get_color()
        )
    axes.margins(0.06, 0.2)
    axes.grid()
    return f", largest {_MOST_CURVES}" if sizes.any() else ""
