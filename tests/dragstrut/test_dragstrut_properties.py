"""Statics and symmetry on random plans."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dragstrut_cli import Grid, Hole, Loads, Plan, Rectangle, Wall, WindStep, solve
from dragstrut_cli.framing import runs_of

SPAN = 60


@st.composite
def plans(draw):
    """One to three spans, each plain or with holes or a notch, and perhaps an overhang."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    features = draw(
        st.lists(
            st.sampled_from(["plain", "hole", "two holes", "stacked", "notch"]),
            min_size=1,
            max_size=3,
        )
    )
    depth, overhang = int(rng.integers(40, 60)), draw(st.sampled_from([0, 0, 15]))
    length = SPAN * len(features) + overhang
    holes, notches, transfers = [], [], []

    def void(left, right, y):
        transfers.extend(
            Rectangle(x=x, y=(0, depth)) for x in ((left - 5, left), (right, right + 5))
        )
        return {"x": (left, right), "y": y}

    def band():
        return int(rng.integers(5, 15)), int(rng.integers(20, 35))

    for number, feature in enumerate(features):
        left = SPAN * number + int(rng.integers(5, 12))
        split = str(rng.choice(["smaller", "larger"]))
        if feature == "notch":
            notches.append(Rectangle(**void(left, left + 20, (0, int(rng.integers(5, 15))))))
        elif feature == "stacked":
            holes += [Hole(**void(left, left + 12, y), split=split) for y in ((6, 14), (22, 31))]
        elif feature != "plain":
            holes.append(Hole(**void(left, left + int(rng.integers(6, 14)), band()), split=split))
            if feature == "two holes":
                holes.append(Hole(**void(left + 26, left + 40, band())))
    if draw(st.booleans()):  # a transfer diaphragm for the other direction, crossing all the rest
        transfers.append(Rectangle(x=(0, length), y=(36, 38)))
    walls = [Wall(y=depth), Wall(y=0, x=(0, 4))]
    for number in range(len(features) + 1):
        walls += [
            Wall(x=SPAN * number, y=y)
            for y in ([None], [(0, 10), (25, depth)], [(12, 30)])[rng.integers(3)]
        ]

    def loads():
        step = WindStep(between=(0, int(rng.integers(3, 30))), windward=200, leeward=150)
        return Loads(
            windward=rng.integers(50, 150),
            leeward=rng.integers(0, 90),
            steps=[step],
            seismic=rng.integers(1, 9),
        )

    return Plan(
        grid=Grid(x={"1": 0, "2": length}, y={"A": 0, "B": depth}),
        overhangs=draw(st.sampled_from(["side-walls", "back-span"])),
        walls=walls,
        holes=holes,
        notches=notches,
        transfer_diaphragms=transfers,
        loads_x=loads(),
        loads_y=loads(),
    )


@given(plans())
def test_members_close_and_reactions_balance_the_load(plan):
    result = solve(plan)
    framing = result.framing
    x, y = framing.lines["x"], framing.lines["y"]
    assert len(result.cases) == 6
    for each in result.cases:
        force = each.load * np.outer(np.diff(x), np.diff(y))
        given_loads, face = plan.loads(each.case.axis), np.ptp(y if each.case.axis == "x" else x)
        stepped = given_loads.steps[0].between[1]
        wind = 350 * stepped + (given_loads.windward + given_loads.leeward) * (face - stepped)
        area = np.ptp(x) * np.ptp(y) - sum(
            np.ptp(v.x) * np.ptp(v.y) for v in plan.holes + plan.notches
        )
        assert force.sum() == pytest.approx(
            each.case.sense * (wind if each.case.kind == "wind" else given_loads.seismic * area)
        )

        totals = {"x": 0.0, "y": 0.0, each.case.axis: force.sum()}
        moment = (
            force.sum(axis=1) @ (x[:-1] + x[1:]) / 2
            if each.case.axis == "y"
            else -force.sum(axis=0) @ (y[:-1] + y[1:]) / 2
        )
        for reaction in each.reactions:
            totals[reaction.wall.runs] += reaction.force
            moment += reaction.force * (
                x[reaction.wall.line] if reaction.wall.runs == "y" else -y[reaction.wall.line]
            )
        assert [*totals.values(), moment / 100] == pytest.approx([0, 0, 0], abs=1e-5)

        # Walk each member afresh from the net shears (sections 4.3 and 6.1).
        for axis in "xy":
            shear = np.pad(
                each.shear if axis == "y" else each.shear.swapaxes(0, 1), ((1, 1), (0, 0), (0, 0))
            )
            slope = (
                shear[1:, :, 0] - shear[:-1, :, 1]
                if axis == each.case.axis
                else np.diff(shear.mean(axis=2), axis=0)
            )
            for wall, _, unit_shear in each.reactions:
                if wall.runs == axis:
                    slope[wall.line, wall.start : wall.end] -= unit_shear
            assert slope[~framing.members[axis]] == pytest.approx(0, abs=1e-6)
            for run in runs_of(framing.members[axis], axis):
                walked = np.cumsum(
                    (slope[run.line] * np.diff(framing.lines[axis]))[run.start : run.end]
                )
                assert each.diagrams[run].force == pytest.approx([0, *walked], abs=1e-5)
                assert each.diagrams[run].force[-1] == 0


def remapped(plan, change):
    groups = ("walls", "holes", "notches", "transfer_diaphragms")
    return {
        group: [replace(part, **change(part)) for part in getattr(plan, group)] for group in groups
    }


def assert_same_forces(result, other, case_of, point_of):
    for each in result.cases:
        name, sign = case_of(each.case.name)
        for run, diagram in each.diagrams.items():
            line = result.framing.lines["y" if run.runs == "x" else "x"][run.line]
            for at, force in zip(*diagram.key_points(), strict=True):
                point = point_of(run.runs, *((at, line) if run.runs == "x" else (line, at)))
                assert sign * other.force(name, *point) == pytest.approx(force, abs=1e-4)


@given(plans())
def test_mirroring_the_plan_mirrors_the_results(plan):
    length = plan.grid.x["2"]

    def flip(place):
        return (
            None
            if place is None
            else tuple(map(flip, place))
            if isinstance(place, tuple)
            else length - place
        )

    steps = [replace(step, between=flip(step.between)) for step in plan.loads_y.steps]
    mirror = replace(
        plan,
        **remapped(plan, lambda part: {"x": flip(part.x)}),
        loads_y=replace(plan.loads_y, steps=steps),
    )
    opposite = {
        "wind -x": ("wind +x", 1),
        "wind +x": ("wind -x", 1),
        "seismic x": ("seismic x", -1),
    }
    assert_same_forces(
        solve(plan),
        solve(mirror),
        lambda name: opposite.get(name, (name, 1)),
        lambda runs, x, y: (runs, length - x, y),
    )


@given(plans())
def test_exchanging_x_and_y_exchanges_the_results(plan):
    """With a mirror, this is a quarter turn."""
    turned = replace(
        plan,
        **remapped(plan, lambda part: {"x": part.y, "y": part.x}),
        grid=Grid(x=plan.grid.y, y=plan.grid.x),
        loads_x=plan.loads_y,
        loads_y=plan.loads_x,
    )
    swap = str.maketrans("xy", "yx")
    assert_same_forces(
        solve(plan),
        solve(turned),
        lambda name: (name.translate(swap), 1),
        lambda runs, x, y: (runs.translate(swap), y, x),
    )
