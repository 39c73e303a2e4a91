"""Small plans for the tests. Unless told otherwise they have 200 plf of wind in y."""

import warnings

from dragstrut_cli import Grid, Loads, Plan, load, solve
from legacy_batch.examples import example_path
from legacy_io.errors import InputNote
from tests.helpers import DATA

CASE = "wind -y"
HOLE, NOTCH = (load(example_path("dragstrut", name)) for name in ("hole", "notch"))


def plan(*walls, length=100, depth=40, **parts):
    grid = Grid(x={"1": 0, "2": length}, y={"A": 0, "B": depth})
    return Plan(grid=grid, walls=walls, **{"loads_y": Loads(windward=200), **parts})


def path(name):
    return DATA / "dragstrut" / f"{name}.toml"


def stored(name):
    with warnings.catch_warnings(action="ignore", category=InputNote):
        return load(path(name))


def reactions(model, case=CASE):
    return [reaction.force for reaction in solve(model).case(case).reactions]
