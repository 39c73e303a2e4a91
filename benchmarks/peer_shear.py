"""A SHEAR diaphragm with no purlins, loaded parallel to its panels, built in OpenSeesPy."""

from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops


def build(model):
    """Returns the tip's node, and the tags of the elements."""
    ops.wipe()
    tag, sheet = count(1), model.panels
    across, rows, dx, dy = (
        model.elements_across,
        model.elements_along,
        model.element_width,
        model.element_length,
    )

    def node(column, row):
        ops.node(number := next(tag), column * dx, row * dy)
        return number

    elements = []

    def element(kind, *arguments):
        elements.append(next(tag))
        ops.element(kind, elements[-1], *arguments)

    ops.model("basic", "-ndm", 2, "-ndf", 2)
    # With no Poisson coupling through the thickness, the solid reduces to the same plane stress.
    nu_xy = sheet.poisson_yx * sheet.modulus_across / sheet.modulus_along
    same = (1 - nu_xy * sheet.poisson_yx) / (1 - sheet.poisson_xy * sheet.poisson_yx)
    e_x, e_y, shear = same * sheet.modulus_across, same * sheet.modulus_along, sheet.shear_modulus
    ops.nDMaterial("ElasticOrthotropic", 1, e_x, e_y, e_x, nu_xy, 0.0, 0.0, shear, shear, shear)
    panels = [
        [[node(p * across + i, j) for j in range(rows + 1)] for i in range(across + 1)]
        for p in range(sheet.count)
    ]
    for n in panels:
        for i in range(across):
            for j in range(rows):
                element(
                    "quad",
                    n[i][j],
                    n[i + 1][j],
                    n[i + 1][j + 1],
                    n[i][j + 1],
                    sheet.thickness,
                    "PlaneStress",
                    1,
                )

    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    sides = [[node(i, j) for j in range(rows + 1)] for i in (0, model.columns)]
    ends = [
        [sides[0][j], *(node(i, j) for i in range(1, model.columns)), sides[1][j]]
        for j in (0, rows)
    ]
    for nodes, member, pinned in (
        (sides, model.side_members, False),
        (ends, model.end_members, True),
    ):
        for line in nodes:
            for at in range(len(line) - 1):
                release = pinned * ((at == 0) + 2 * (at == len(line) - 2))
                element(
                    "elasticBeamColumn",
                    line[at],
                    line[at + 1],
                    member.area,
                    member.modulus,
                    member.inertia,
                    1,
                    "-release",
                    release,
                )

    def spring(first, second, kind):
        if (
            ops.getNDF(first)[0] == 3
        ):  # a spring joins like nodes, so tie one of two freedoms to the frame
            ops.model("basic", "-ndm", 2, "-ndf", 2)
            ops.node(twin := next(tag), *ops.nodeCoord(first))
            ops.equalDOF(first, twin, 1, 2)
            first = twin
        element("zeroLength", first, second, "-mat", *materials[kind], "-dir", 1, 2)

    materials = {}
    for kind, fasteners in model.fasteners.items():
        materials[kind] = next(tag), next(tag)
        ops.uniaxialMaterial("Elastic", materials[kind][0], fasteners.stiffness_across)
        ops.uniaxialMaterial("Elastic", materials[kind][1], fasteners.stiffness_along)
    for line, panel in model.places("end"):
        for end, j in zip(ends, (0, rows), strict=True):
            spring(end[line], panels[panel][line - panel * across][j], "end")
    for j, _ in model.places("side"):
        spring(sides[0][j], panels[0][0][j], "side")
        spring(sides[1][j], panels[-1][-1][j], "side")
    for j, _ in model.places("seam"):
        for left, right in pairwise(panels):
            spring(left[-1][j], right[0][j], "seam")

    ops.fix(sides[0][0], 1, 0, 0)
    ops.fix(sides[0][-1], 1, 1, 0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(sides[1][0], 0.0, model.load, 0.0)
    return sides[1][-1], elements


def analyse(tip, system):
    ops.constraints("Plain")
    ops.numberer("RCM" if system in ("BandSPD", "ProfileSPD") else "Plain")
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return ops.nodeDisp(tip, 2)


def model_to_forces(model, system):
    tip, elements = build(model)
    deflection = analyse(tip, system)
    forces = [ops.eleForce(element) for element in elements]
    return deflection, float(np.hypot(*forces[-1][:2]))
