"""A blocked nailfe diaphragm with no openings, built in OpenSeesPy with a spring pair a nail.

It shares only the model with nailfe: panels, nails and mesh are laid out here afresh, with a node
of the sheathing and of the framing at every nail.
"""

import math
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops


def _even(start, end, spacing):
    return np.linspace(start, end, math.ceil((end - start) / spacing - 1e-9) + 1).round(6).tolist()


def _cuts(size, step, shift=0.0):
    return sorted({0.0, size, *np.arange(shift, size, step).round(6).tolist()})


def _panels(model):
    sheet = model.sheathing
    across = sheet.direction == "across"
    long, short = (model.length, model.width) if across else (model.width, model.length)
    for number, course in enumerate(pairwise(_cuts(short, sheet.panel_width))):
        for piece in pairwise(
            _cuts(long, sheet.panel_length, number % 2 * sheet.stagger * sheet.panel_length)
        ):
            yield (piece, course) if across else (course, piece)


def _nail_material(law):
    if law.kind == "linear":
        ops.uniaxialMaterial("Elastic", 1, law.stiffness)
        return
    slips = np.geomspace(1e-4, 6, 150)
    slips = np.union1d(slips, [getattr(law, "peak_slip", None) or 1.0, *getattr(law, "slip", ())])
    if law.kind == "foschi":
        s = np.minimum(slips, law.peak_slip or np.inf)
        forces = (law.intercept + law.hardening * law.stiffness * s) * (
            1 - np.exp(-law.stiffness * s / law.intercept)
        )
        forces = np.maximum(forces + law.softening * law.stiffness * (slips - s), 0)
    else:
        forces = law.response(slips)[0]
    ops.uniaxialMaterial(
        "ElasticMultiLinear",
        1,
        "-strain",
        *-slips[::-1],
        0.0,
        *slips,
        "-stress",
        *-forces[::-1],
        0.0,
        *forces,
    )


def build(model):
    """Returns the frame's nodes by position."""
    assert model.blocking == "nailed" and not model.openings and model.nails.spring == "pair"
    ops.wipe()
    tag, sheet, nails = count(2), model.sheathing, model.nails
    joists = _cuts(model.length, model.framing.spacing)
    _nail_material(nails.law)
    e_x, e_y = (sheet.axial_along, sheet.axial_across)[:: 1 if sheet.direction == "across" else -1]
    ops.nDMaterial(
        "ElasticOrthotropic", 1, e_x, e_y, e_x, 0.0, 0.0, 0.0, *[sheet.shear_rigidity] * 3
    )

    ops.model("basic", "-ndm", 2, "-ndf", 2)
    nailed, rails = [], set()
    for (left, right), (bottom, top) in _panels(model):
        edge_x, edge_y = (
            _even(left, right, nails.edge_spacing),
            _even(bottom, top, nails.edge_spacing),
        )
        field = [
            (x, y)
            for x in joists
            if left < x < right
            for y in _even(bottom, top, nails.field_spacing)[1:-1]
        ]
        places = {
            *field,
            *((x, y) for x in edge_x for y in (bottom, top)),
            *((x, y) for x in (left, right) for y in edge_y),
        }
        xs, ys = (sorted({place[axis] for place in places}) for axis in (0, 1))
        node = {(x, y): next(tag) for x in xs for y in ys}
        for place, number in node.items():
            ops.node(number, *place)
        for x0, x1 in pairwise(xs):
            for y0, y1 in pairwise(ys):
                ops.element(
                    "quad",
                    next(tag),
                    node[x0, y0],
                    node[x1, y0],
                    node[x1, y1],
                    node[x0, y1],
                    1.0,
                    "PlaneStress",
                    1,
                )
        nailed += [(place, node[place]) for place in places]
        rails.update((left, right, y) for y in (bottom, top))

    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    points = {place for place, _ in nailed} | {point for _, point in model.points}
    points |= {(x, y) for left, right, y in rails for x in joists if left <= x <= right}
    frame = {place: next(tag) for place in sorted(points)}
    for place, number in frame.items():
        ops.node(number, *place)

    def member(nodes, lumber, pinned):
        section = (
            lumber.breadth * lumber.depth,
            lumber.modulus,
            lumber.depth * lumber.breadth**3 / 12,
        )
        for at, (a, b) in enumerate(pairwise(nodes)):
            release = pinned * ((at == 0) + 2 * (at == len(nodes) - 2))
            ops.element("elasticBeamColumn", next(tag), a, b, *section, 1, "-release", release)

    in_row, in_column = {}, {}
    for (x, y), number in frame.items():
        in_row.setdefault(y, {})[x] = in_column.setdefault(x, {})[y] = number
    for x in joists:
        member(list(in_column[x].values()), model.framing, False)
    for y in {y for *_, y in rails} - {0.0, model.width}:
        for x0, x1 in pairwise(joists):
            if any(left <= x0 and x1 <= right and at == y for left, right, at in rails):
                member(
                    [number for x, number in in_row[y].items() if x0 <= x <= x1],
                    model.framing,
                    True,
                )
    for y in (0.0, model.width):
        chord = dict(in_row[y])
        for x in joists:  # a chord runs past its joists, with its own rotation
            ops.node(own := next(tag), x, y)
            ops.equalDOF(chord[x], own, 1, 2)
            chord[x] = own
        member(list(chord.values()), model.chords or model.framing, False)

    ops.model("basic", "-ndm", 2, "-ndf", 2)
    twins = {}
    for place, on_sheet in nailed:
        if place not in twins:  # a spring joins like nodes, so tie one of two freedoms to the frame
            twins[place] = next(tag)
            ops.node(twins[place], *place)
            ops.equalDOF(frame[place], twins[place], 1, 2)
        ops.element("zeroLength", next(tag), twins[place], on_sheet, "-mat", 1, 1, "-dir", 1, 2)
    _support_and_load(model, frame)
    return frame


def _support_and_load(model, frame):
    def on(part):
        if part.at:
            return [part.at]
        axis, at = {
            "left": (0, 0),
            "right": (0, model.length),
            "bottom": (1, 0),
            "top": (1, model.width),
        }[part.edge]
        return [place for place in frame if place[axis] == at]

    held = {}
    for support in model.supports:
        for place in on(support):
            held[place] = held.get(place, "") + support.fix
    for place, fix in held.items():
        ops.fix(frame[place], int("x" in fix), int("y" in fix), 0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for load in model.loads:
        places = on(load)
        gaps = np.abs(np.diff(places, axis=0)).sum(axis=1)
        forces = (load.force or 0) + (load.intensity or 0) * (
            np.append(gaps, 0) + np.append(0, gaps)
        ) / 2
        for place, force in zip(places, forces, strict=True):
            ops.load(frame[place], *(force * (axis == load.direction) for axis in "xy"), 0.0)


def curve(model, gauge, system="UmfPack", steps=None):
    """Total load and the gauge's displacement, at each of the model's steps."""
    node, freedom = build(model)[gauge], 1 + "xy".index(model.direction)
    total, plan = model.total_load(model.direction), model.analysis
    ops.constraints("Plain")
    ops.numberer("RCM" if system in ("BandSPD", "ProfileSPD") else "Plain")
    ops.system(system)
    ops.test("NormDispIncr", 1e-7, 60)
    ops.algorithm("NewtonLineSearch" if model.nails.law.kind == "power" else "Newton")
    if plan.displacement:
        ops.integrator(
            "DisplacementControl",
            node,
            freedom,
            math.copysign(plan.displacement / plan.steps, total),
        )
    else:
        ops.integrator("LoadControl", 1 / plan.steps)
    ops.analysis("Static")
    points = []
    for _ in range(steps or plan.steps):
        assert ops.analyze(1) == 0, f"OpenSees did not converge at step {len(points) + 1}"
        points.append((ops.getLoadFactor(1) * abs(total), abs(ops.nodeDisp(node, freedom))))
    return np.array(points).T
