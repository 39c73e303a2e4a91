"""A simply supported stack of layers, joined by gluelines that slip (Hiremath 1979, chapter 4).

Layers and gluelines are counted from the top, and glueline i lies under layer i.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Annotated, Any

from legacy_io.declarations import NOT_NEGATIVE, POSITIVE
from legacy_io.schema import Findings, Model

# Past this, the differences of equation 5.6 lose more to round-off than they gain.
MAX_INTERVALS = 100_000

Count = Annotated[
    int | None, "gluelines in the zone; leave out of one zone for all the rest", POSITIVE
]


@dataclass(frozen=True, kw_only=True)
class Section:
    """A layer's cross-section: a rectangle of some width, or any area and inertia."""

    depth: Annotated[float, "depth in the plane of the load, in", POSITIVE]
    modulus: Annotated[float, "modulus of elasticity, psi", POSITIVE]
    width: Annotated[float | None, "width of a rectangle, in", POSITIVE] = None
    area: Annotated[float | None, "area, if no width is given, in2", POSITIVE] = None
    inertia: Annotated[float | None, "moment of inertia, if no width is given, in4", POSITIVE] = (
        None
    )

    @property
    def properties(self) -> tuple[float, float, float, float]:
        """Area, inertia, depth and modulus (equations A.1 and A.2)."""
        if self.width is None:
            return self.area or 0.0, self.inertia or 0.0, self.depth, self.modulus
        return self.width * self.depth, self.width * self.depth**3 / 12, self.depth, self.modulus


@dataclass(frozen=True, kw_only=True)
class Layers:
    """Adjacent layers of one section."""

    count: Annotated[int, "layers in this run", POSITIVE]
    section: Annotated[int, "which of the sections, from 1", POSITIVE] = 1


@dataclass(frozen=True, kw_only=True)
class GluedZone:
    """Adjacent gluelines that are alike. A zero modulus or width leaves them unglued."""

    shear_modulus: Annotated[float, "shear modulus of the glue, psi", NOT_NEGATIVE]
    thickness: Annotated[float, "thickness of the glueline, in", POSITIVE]
    width: Annotated[float, "width of the glueline, in", NOT_NEGATIVE]
    count: Count = None

    @property
    def stiffness(self) -> float:
        return self.shear_modulus * self.width / self.thickness  # eq. 3.8


@dataclass(frozen=True, kw_only=True)
class NailedZone:
    """Adjacent joints of nails, smeared along the span (end of chapter 3)."""

    slip_modulus: Annotated[float, "force on one nail per unit slip, lb/in", NOT_NEGATIVE]
    spacing: Annotated[float, "distance between rows along the span, in", POSITIVE]
    nails_per_row: Annotated[int, "nails in each row", POSITIVE] = 1
    count: Count = None

    @property
    def stiffness(self) -> float:
        return self.slip_modulus * self.nails_per_row / self.spacing


@dataclass(frozen=True, kw_only=True)
class PointLoad:
    position: Annotated[float, "distance from the left support, in"]
    force: Annotated[float, "force, lb"]


@dataclass(frozen=True, kw_only=True)
class PartialLoad:
    start: Annotated[float, "distance of its left end from the left support, in"]
    end: Annotated[float, "distance of its right end, in", POSITIVE]
    intensity: Annotated[float, "load, lb/in"]


@dataclass(frozen=True, kw_only=True)
class ForceRequest:
    """Which glueline forces and shear flows the listing prints."""

    glueline: Annotated[int | None, "glueline; leave out for all", POSITIVE] = None
    position: Annotated[float | None, "section, in; leave out for all"] = None


@dataclass(frozen=True, kw_only=True)
class StrainRequest:
    """Which fibre strains the listing prints."""

    layer: Annotated[int | None, "layer; leave out for all", POSITIVE] = None
    position: Annotated[float | None, "section, in; leave out for all"] = None


@dataclass(frozen=True, kw_only=True)
class Diaphragm(Model):
    """One problem for DAD. Loads act from the top layer towards the bottom one."""

    title: Annotated[str, "shown in summaries and plots; a deck has no place for it"] = ""
    span: Annotated[float, "length between the supports, in", POSITIVE]
    interval: Annotated[float, "finite difference interval, in", POSITIVE]
    uniform_load: Annotated[float, "load over the whole span, lb/in"] = 0.0
    moments: Annotated[
        tuple[float, ...],
        "in place of all loads: the moment at each interior station, up to midspan if "
        "symmetric_load, lb in",
    ] = ()
    symmetric_load: Annotated[bool, "the load is symmetric: list half the span"] = False
    symmetric_layup: Annotated[bool, "the lay-up is symmetric: list half the gluelines"] = False
    sections: Annotated[tuple[Section, ...], "the cross-sections in use"]
    layers: Annotated[tuple[Layers, ...], "runs of layers, from the top"]
    gluelines: Annotated[tuple[GluedZone | NailedZone, ...], "zones of joints, from the top"]
    point_loads: Annotated[tuple[PointLoad, ...], "concentrated loads"] = ()
    partial_loads: Annotated[tuple[PartialLoad, ...], "loads over part of the span"] = ()
    force_requests: Annotated[tuple[ForceRequest, ...], "what the listing prints"] = (
        ForceRequest(),
    )
    strain_requests: Annotated[tuple[StrainRequest, ...], "what the listing prints"] = (
        StrainRequest(),
    )

    @cached_property
    def layer_count(self) -> int:
        return sum(run.count for run in self.layers)

    @cached_property
    def zone_counts(self) -> list[int]:
        rest = self.layer_count - 1 - sum(zone.count or 0 for zone in self.gluelines)
        return [zone.count or rest for zone in self.gluelines]

    @cached_property
    def intervals(self) -> int:
        return interval_count(self.span, self.interval)

    @property
    def step(self) -> float:
        """The interval in use: the one given, shortened if need be to divide the span."""
        return self.span / self.intervals

    @property
    def round_off(self) -> float:
        """Two positions this near are one, as 3.3 and 3 x 1.1 are."""
        return 1e-9 * abs(self.span)

    @property
    def listed_stations(self) -> int:
        """M of the guide."""
        return station_count(self.intervals, self.symmetric_load)

    @cached_property
    def mirrored(self) -> bool:
        """Whether the lay-up is said to be symmetric, and is."""
        layers = [(self.sections[run.section - 1].properties, run.count) for run in self.layers]
        joints = [
            (f"{z.stiffness:.12g}", n)
            for z, n in zip(self.gluelines, self.zone_counts, strict=True)
        ]
        return self.symmetric_layup and _palindrome(layers) and _palindrome(joints)

    @property
    def listed_gluelines(self) -> int:
        """NN of the guide."""
        return self.layer_count // 2 if self.mirrored else self.layer_count - 1

    def check(self, findings: Findings) -> None:
        self._check_sections(findings)
        self._check_layup(findings)
        self._check_loads(findings)
        self._check_requests(findings)
        if self.span > 0 and self.interval > 0:
            self._check_mesh(findings)
        if self.symmetric_layup and not findings.errors and not self.mirrored:
            findings.note(
                ("symmetric_layup",),
                "the lay-up is not symmetric about mid-depth, so it is solved and listed whole",
            )

    def _check_sections(self, findings: Findings) -> None:
        for at, section in enumerate(self.sections):
            given = tuple(v is not None for v in (section.width, section.area, section.inertia))
            area, inertia, depth, _ = section.properties
            if given not in ((True, False, False), (False, True, True)):
                findings.error(("sections", at), "give either width, or both area and inertia")
            elif min(area, depth) > 0 and inertia > 1.001 * area * depth**2 / 4:
                findings.note(
                    ("sections", at, "inertia"),
                    f"is more than this area and depth allow, {area * depth**2 / 4:g}",
                )
        for at, run in enumerate(self.layers):
            if run.section > len(self.sections):
                findings.error(
                    ("layers", at, "section"),
                    f"there is no property set {run.section}: {len(self.sections)} given",
                )

    def _check_layup(self, findings: Findings) -> None:
        if self.layer_count < 2:
            findings.error(("layers",), f"there must be at least 2 layers, not {self.layer_count}")
        elif sum(zone.count is None for zone in self.gluelines) > 1:
            findings.error(("gluelines",), "only one zone may leave out its count")
        elif sum(self.zone_counts) != self.layer_count - 1 or min(self.zone_counts) < 0:
            findings.error(
                ("gluelines",),
                f"the zones hold {sum(zone.count or 0 for zone in self.gluelines)} gluelines, "
                f"but {self.layer_count} layers have {self.layer_count - 1}",
            )

    def _check_mesh(self, findings: Findings) -> None:
        if not 2 <= self.intervals <= MAX_INTERVALS:
            findings.error(
                ("interval",),
                f"must divide the span of {self.span:g} into 2 to {MAX_INTERVALS:,} intervals, "
                f"not {self.intervals:,}",
            )
        elif not divides(self.span, self.interval):
            fault = f"the span of {self.span:g} is not a multiple of {self.interval:g}"
            if self.moments:
                findings.error(("interval",), f"{fault}, so the moments have no stations")
            else:
                findings.note(
                    ("interval",), f"{fault}; using {self.intervals} intervals of {self.step:g}"
                )
        elif self.moments and len(self.moments) != self.listed_stations:
            findings.error(
                ("moments",), f"{len(self.moments)} are given for {self.listed_stations} stations"
            )

    def _check_loads(self, findings: Findings) -> None:
        for at, point in enumerate(self.point_loads):
            self._check_position(findings, ("point_loads", at, "position"), point.position)
        for at, strip in enumerate(self.partial_loads):
            self._check_position(findings, ("partial_loads", at, "start"), strip.start)
            self._check_position(findings, ("partial_loads", at, "end"), strip.end)
            if strip.end <= strip.start:
                findings.error(
                    ("partial_loads", at, "end"), f"must be past the start, {strip.start:g}"
                )
        placed = [(p.position, p.position, p.force) for p in self.point_loads]
        placed += [(s.start, s.end, s.intensity) for s in self.partial_loads]
        if self.moments and placed:
            findings.error(("moments",), "stand in place of all loads; give one or the other")
        elif self.moments and self.uniform_load:
            findings.note(("uniform_load",), "is only echoed, since the moments are given")
        elif not (placed or self.uniform_load or any(self.moments)):
            findings.note(("uniform_load",), "there is no load, so every result is zero")
        if self.symmetric_load and placed:
            mirror = sorted(
                (self.span - end, self.span - start, size) for start, end, size in placed
            )
            pairs = zip(sum(sorted(placed), ()), sum(mirror, ()), strict=True)
            if not all(math.isclose(a, b, abs_tol=self.round_off) for a, b in pairs):
                findings.error(("symmetric_load",), "the loads are not symmetric about midspan")

    def _check_requests(self, findings: Findings) -> None:
        lists: list[tuple[str, str, int, tuple[Any, ...]]] = [
            ("force_requests", "glueline", self.layer_count - 1, self.force_requests),
            ("strain_requests", "layer", self.layer_count, self.strain_requests),
        ]
        for name, member, count, requests in lists:
            for at, request in enumerate(requests):
                if (number := getattr(request, member) or 0) > count > 0:
                    findings.error(
                        (name, at, member), f"there is no {member} {number}, only {count}"
                    )
                if request.position and min(self.span, self.interval) > 0:
                    key = (name, at, "position")
                    self._check_position(findings, key, request.position)
                    if self.station_at(request.position) is None:
                        findings.note(
                            key, f"{request.position:g} lies between stations, so is interpolated"
                        )

    def _check_position(self, findings: Findings, key: tuple[str, int, str], at: float) -> None:
        if at < -self.round_off:
            findings.error(key, f"must be zero or more, not {at:.10g}")
        elif at - self.round_off > self.span > 0:
            findings.error(key, f"{at:.10g} is past the end of the span, {self.span:.10g}")

    def station_at(self, position: float) -> int | None:
        """The station at a position given to a card's two decimals; None between stations."""
        station = round(position / self.step)
        near = abs(station * self.step - position) <= min(0.005, 0.01 * self.step)
        return station if near else None


def divides(span: float, interval: float) -> bool:
    """Whether the interval, as rounded on a card to four decimals, divides the span."""
    whole = max(1, round(span / interval))
    return abs(span / whole - interval) <= min(5.0001e-5, 1e-3 * interval)


def interval_count(span: float, interval: float) -> int:
    return round(span / interval) if divides(span, interval) else math.ceil(span / interval)


def station_count(intervals: int, symmetric_load: bool) -> int:
    return intervals // 2 if symmetric_load else intervals - 1


def _palindrome(runs: list[tuple[Any, int]]) -> bool:
    merged = [(kind, sum(n for _, n in run)) for kind, run in groupby(runs, lambda run: run[0])]
    return merged == merged[::-1]
