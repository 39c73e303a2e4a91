"""Shapes beyond `verify`, each worked by hand with 200 plf in -y, and the refusals."""

from dataclasses import replace

import pytest

from dragstrut_cli import (
    Grid,
    Hole,
    Loads,
    Member,
    Plan,
    Rectangle,
    Wall,
    WindStep,
    design_checks,
    load,
    solve,
)
from legacy_batch.examples import example_path
from legacy_io.errors import UnsolvableError
from tests.helpers import example, run

CASE = "wind -y"
HOLE, NOTCH = (load(example_path("dragstrut", name)) for name in ("hole", "notch"))


def plan(*walls, length=100, depth=40, **parts):
    grid = Grid(x={"1": 0, "2": length}, y={"A": 0, "B": depth})
    return Plan(grid=grid, walls=walls, **{"loads_y": Loads(windward=200), **parts})


def reactions(model):
    return [reaction.force for reaction in solve(model).case(CASE).reactions]


def test_spans_are_simply_supported():
    model = plan(Wall(x=0), Wall(x=60), Wall(x=100))
    assert reactions(model) == pytest.approx([6000, 10000, 4000])
    assert solve(model).force(CASE, "x", 80, 0) == pytest.approx(200 * 40**2 / 8 / 40)


def test_a_stepped_load_needs_moment_equilibrium():
    model = plan(
        Wall(x=0),
        Wall(x=100),
        loads_y=Loads(windward=200, steps=[WindStep(between=(0, 10), windward=300)]),
    )
    assert reactions(model) == pytest.approx([10950, 10050])
    assert max(g.size for g in solve(model).envelope.tension.values()) == pytest.approx(
        10050**2 / 400 / 40
    )


def test_an_overhang_rests_on_its_side_walls_or_its_back_span():
    ends, sides = (Wall(x=0), Wall(x=80)), (Wall(y=0), Wall(y=40))
    assert reactions(plan(*ends)) == pytest.approx([7500, 12500])
    assert reactions(plan(*ends, *sides, overhangs="back-span")) == pytest.approx(
        [0, 0, 7500, 12500]
    )
    assert reactions(plan(*ends, *sides)) == pytest.approx([1000, -1000, 8000, 12000])


def test_a_wall_line_of_segments_drags_through_its_collector():
    result = solve(plan(Wall(x=0, y=(0, 10)), Wall(x=0, y=(30, 40)), Wall(x=100)))
    assert [result.force(CASE, "y", 0, y) for y in (10, 30)] == pytest.approx([-2500, 2500])


def test_an_offset_wall_with_a_short_collector():
    """Two simple spans. The wall gives 10,000 lb, and the sheathing beside it takes 2,000."""
    result = solve(
        plan(
            Wall(x=0), Wall(x=20, y=(0, 10), collector=False), Wall(x=100),
            notches=[Rectangle(x=(0, 20), y=(0, 10))],
            transfer_diaphragms=[Rectangle(x=(0, 100), y=(10, 40))],
        )
    )  # fmt: skip
    assert [r.force for r in result.case(CASE).reactions] == pytest.approx([2000, 10000, 8000])
    assert result.force(CASE, "y", 20, 10) == pytest.approx(8000 / 4 - 10000)


def test_an_intermediate_notch_along_the_load_hangs_equally_from_both_sides():
    """The 20 ft band beside the notch spans 30 ft under 40 plf: 600 lb, half each way."""
    result = solve(
        plan(
            Wall(x=0), Wall(x=40), length=40, depth=100, notches=[Rectangle(x=(0, 10), y=(40, 60))],
            transfer_diaphragms=[Rectangle(x=(0, 40), y=y) for y in ((30, 40), (60, 70))],
        )
    )  # fmt: skip
    assert [result.force(CASE, "y", 10, y) for y in (40, 60)] == pytest.approx([-300, 300])


def test_two_corner_notches():
    """Each corner force is the moment there over the shorter depth (4.1)."""
    result = solve(
        plan(
            Wall(x=0), Wall(x=100),
            notches=[Rectangle(x=(0, 20), y=(0, 10)), Rectangle(x=(90, 100), y=(25, 40))],
            transfer_diaphragms=[Rectangle(x=x, y=(0, 40)) for x in ((20, 30), (80, 90))],
        )
    )  # fmt: skip
    assert result.force(CASE, "x", 20, 10) == pytest.approx(160000 / 30)
    assert result.force(CASE, "x", 90, 25) == pytest.approx(-90000 / 25)


def test_members_for_the_other_direction_leave_the_hand_result_alone():
    crossed = replace(
        HOLE,
        transfer_diaphragms=[
            *HOLE.transfer_diaphragms,
            *(Rectangle(x=(0, 100), y=y) for y in ((2, 12), (32, 38))),
        ],
    )
    result = solve(crossed)
    assert [result.force(CASE, "x", 15, 32), result.force(CASE, "y", 15, 12)] == pytest.approx(
        [-2750, 4100]
    )


def test_a_hole_splits_shear_at_the_edge_of_smaller_shear_by_default():
    """3,000 lb at x = 35, over 20 ft of sheathing."""
    shear = solve(replace(HOLE, holes=[Hole(x=(15, 35), y=(12, 32))])).case(CASE).shear
    assert shear[2, [0, 2], 1] == pytest.approx([150, 150])


def test_seismic_load_reverses_in_the_envelope_and_the_case_is_named():
    envelope = solve(plan(Wall(x=0), Wall(x=100), loads_y=Loads(windward=100, seismic=5))).envelope
    for sense in (envelope.tension, envelope.compression):
        assert (
            list(sense.values())[:2] == [(pytest.approx(6250), "seismic y", pytest.approx(50))] * 2
        )


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (
            replace(NOTCH, transfer_diaphragms=()),
            r"no complete load path.*\(B, 1 to 2\).*cannot close",
        ),
        (
            replace(NOTCH, transfer_diaphragms=(), members=[Member(x=20)]),
            r"the member on \(B, 1 to 2\) cannot close",
        ),
        (replace(HOLE, transfer_diaphragms=()), r"\(B, 3 to 4\).*cannot close"),
        (plan(Wall(x=0), Wall(y=0)), "cannot close.*A cantilever needs"),
        (plan(Wall(y=0), Wall(y=40)), "no wall runs in y"),
        (replace(HOLE, members=[Member(y=20, x=(0, 100))]), "indeterminate"),
    ],
)
def test_no_answer_is_given_without_a_load_path_or_a_rule(model, message):
    with pytest.raises(UnsolvableError, match=message):
        solve(model)


@pytest.mark.parametrize(
    ("old", "new", "status", "message"),
    [
        (
            "transfer_diaphragms = [{",
            "holes = [{ x = [5, 25], y = [5, 20] }]\n#",
            2,
            "holes[1]: overlaps notches[1]",
        ),
        ('{ x = "1" }', '{ x = "1", y = [0, 5] }', 2, "walls[1]: is off the plan"),
        ('{ x = "1" }', "{ x = 120 }", 2, "walls[1].x: 120 is off the plan"),
        ('{ x = "1" }', '{ x = "A" }', 2, "walls[1].x: 'A' is no line of grid.x"),
        ("notches", "notchs", 2, "notchs: unknown key; did you mean 'notches'?"),
        (
            '["1", "2"], y = ["A", "B"]',
            "[5, 10], y = [5, 10]",
            2,
            "notches[1]: does not reach the outline",
        ),
        ("transfer_diaphragms", "#", 3, "cannot close"),
    ],
)
def test_a_bad_plan_names_the_key(old, new, status, message):
    found = run("dragstrut", stdin=example("dragstrut", "notch").replace(old, new))
    assert (found.exit_code, found.stdout) == (status, "")
    assert message in found.stderr


def test_limits_are_data_and_a_failed_check_exits_1_on_request():
    text = example("dragstrut", "storefront") + "\n[limits]\ncantilever_length = 15.0\n"
    noted, failed = run("dragstrut", stdin=text), run("dragstrut", "--fail-on-check", stdin=text)
    assert (noted.exit_code, failed.exit_code) == (0, 1)
    assert noted.stdout == failed.stdout
    assert "Cantilever 3 to 4, length is 20, over 15" in noted.stderr


def test_capacities_by_place():
    capacities = {
        "sheathing": 300,
        "transfer_sheathing": 400,
        "tension": 8000,
        "lines": {"3": {"tension": 4000}},
    }
    failed = [
        check.name
        for check in design_checks(solve(replace(HOLE, capacities=capacities)))
        if not check.passed
    ]
    assert failed == [
        "Sheathing, region 5, plf",
        "Sheathing, region 6, plf",
        "Member 3, A to D, tension, lb",
    ]
