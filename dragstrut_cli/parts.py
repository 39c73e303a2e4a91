"""The parts of a plan. A place is a grid line's name or a coordinate. Feet and pounds."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from legacy_io.declarations import NOT_NEGATIVE, POSITIVE

Place = float | str
Extent = tuple[Place, Place]


@dataclass(frozen=True, kw_only=True)
class Grid:
    """Named lines. The outermost ones bound the plan."""

    x: Annotated[dict[str, float], "name = x of each line that runs in y"]
    y: Annotated[dict[str, float], "name = y of each line that runs in x"]


@dataclass(frozen=True, kw_only=True)
class Rectangle:
    x: Annotated[Extent, "from and to"]
    y: Annotated[Extent, "from and to"]


@dataclass(frozen=True, kw_only=True)
class Hole(Rectangle):
    split: Annotated[
        Literal["smaller", "larger"],
        "the bands share shear by depth at the edge where shear is this",
    ] = "smaller"


@dataclass(frozen=True, kw_only=True)
class Member:
    """One of x and y is its line; the other is its extent, by default all the sheathing's."""

    x: Annotated[Place | Extent | None, "its line, or from and to"] = None
    y: Annotated[Place | Extent | None, "its line, or from and to"] = None


@dataclass(frozen=True, kw_only=True)
class Wall(Member):
    collector: Annotated[
        bool, "a collector runs on along its line, as far as the sheathing does"
    ] = True


@dataclass(frozen=True, kw_only=True)
class WindStep:
    """Other pressures over part of the face."""

    between: Annotated[Extent, "from and to, across the wind"]
    windward: Annotated[float, "plf"]
    leeward: Annotated[float, "plf"] = 0.0


@dataclass(frozen=True, kw_only=True)
class Loads:
    """The loads along one axis. Each acts both ways."""

    windward: Annotated[float, "wind on the face that it meets, plf"] = 0.0
    leeward: Annotated[float, "suction on the far face, plf, in the wind's direction"] = 0.0
    steps: Annotated[tuple[WindStep, ...], "where the wind differs"] = ()
    seismic: Annotated[float, "load on each unit of area, psf", NOT_NEGATIVE] = 0.0

    @property
    def has_wind(self) -> bool:
        return bool(
            self.windward or self.leeward or any(s.windward or s.leeward for s in self.steps)
        )


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The defaults are those of the source, from an old code edition, for blocked sheathing."""

    span_ratio: Annotated[float, "span over depth, also of the bands beside a hole", POSITIVE] = 4.0
    transfer_ratio: Annotated[
        float, "a transfer diaphragm's long side over its short", POSITIVE
    ] = 4.0
    cantilever_length: Annotated[float, "ft", POSITIVE] = 25.0
    cantilever_ratio: Annotated[float, "length over depth", POSITIVE] = 1.0
    wall_ratio: Annotated[float, "a wall's height over its length", POSITIVE] = 3.5


@dataclass(frozen=True, kw_only=True)
class AxialCapacity:
    tension: Annotated[float | None, "of a member, lb", POSITIVE] = None
    compression: Annotated[float | None, "of a member, lb", POSITIVE] = None


@dataclass(frozen=True, kw_only=True)
class Capacities(AxialCapacity):
    """Only those given are checked."""

    sheathing: Annotated[float | None, "plf", POSITIVE] = None
    transfer_sheathing: Annotated[
        float | None, "in transfer diaphragms, if it differs, plf", POSITIVE
    ] = None
    wall: Annotated[float | None, "unit shear of a wall, plf", POSITIVE] = None
    lines: Annotated[dict[str, AxialCapacity], "by grid line, for members that differ"] = field(
        default_factory=dict
    )
