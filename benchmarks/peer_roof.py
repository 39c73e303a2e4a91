"""A whole roof beam by scikit-fem: quadratic elements in x and y, on the true outline.

It shares nothing with pitch_cli but the statement of the problem. Width, apex depth and E1 are 1.
"""

import numpy as np
from scipy.optimize import brentq
from skfem import Basis, ElementQuad2, ElementVector, MeshQuad, MeshQuad2, condense, solve

from benchmarks.peer_apex import elasticity, stiffness_matrix, strain, to_grain

GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


def roof(tan_alpha, depth_ratio, span, load, unbalanced, points, rows, in_curve, in_leg):
    """Soffit tension, top compression, radial tension, shear, deflection and spread.

    `points` are (x from midspan, force). Each half has `in_curve` + `in_leg` columns of elements.
    """
    radius, alpha = 1 / depth_ratio, np.arctan(tan_alpha)
    reach, tangent = (radius + 1) * np.cos(alpha), radius * alpha

    def place(distance, up):
        """From a distance along the soffit and a fraction of the depth, to x and y."""
        angle = np.clip(distance / radius, -alpha, alpha)
        r = radius + up * (reach / np.cos(abs(angle) - alpha) - radius)
        straight, c, s = distance - radius * angle, np.cos(angle), np.sin(angle)
        return np.array([r * s + straight * c, r * c - straight * s])

    def section(x, up):
        return brentq(lambda distance: place(distance, up)[0] - x, -span, span, xtol=1e-13)

    end = section(span / 2, 0.5)
    leg = tangent + (end - tangent) * np.linspace(0, 1, in_leg + 1)[1:] ** 2
    half = np.append(tangent * _finer_at_both_ends(in_curve), leg)
    lines = np.append(-half[:0:-1], half)
    for x, _ in points:
        lines[np.abs(lines - section(x, 0.5)).argmin()] = section(x, 0.5)
    square = MeshQuad2.from_mesh(MeshQuad.init_tensor(lines, _finer_at_both_ends(rows)))
    mesh = MeshQuad2(place(*square.doflocs), square.t)
    along, up = square.doflocs
    node = np.lexsort((up.round(10), along.round(10))).reshape(2 * len(lines) - 1, -1)

    forces = np.zeros((len(along), 2))
    xs = mesh.doflocs[0, node[:, -1]]
    forces[node[:, -1], 1] -= _consistent(
        xs, lambda x: (abs(x) < span / 2) * (load + unbalanced * (x < 0))
    )
    uniform = _consistent(up[node[0]], np.ones_like)
    parabolic = _consistent(up[node[0]], lambda level: 6 * level * (1 - level))
    for x, force in points:
        forces[node[np.abs(along[node[:, 0]] - section(x, 0.5)).argmin()], 1] -= force * parabolic
    right = -forces[:, 1] @ (mesh.doflocs[0] / span + 0.5)
    left = -forces[:, 1].sum() - right
    at_ends = 1.5 * max(left, right) * np.cos(alpha) / (reach - radius)  # the shear applied there
    for at, side, reaction in ((0, -1, left), (-1, 1, right)):
        c, s = np.cos(alpha), side * np.sin(alpha)
        forces[node[at]] += reaction * (
            np.outer(c * parabolic, [s, c]) - np.outer(s * uniform, [c, -s])
        )
    pin, roller = node[0, rows], node[-1, rows]
    held = np.array([2 * pin, 2 * pin + 1, 2 * roller + 1])
    system = condense(stiffness_matrix(mesh, alpha), forces.ravel(), D=held)
    moved = solve(*system, permc_spec="MMD_AT_PLUS_A")

    # Stresses are best at the Gauss points, and on the edges opposite them.
    first, second = square.doflocs[:, square.t[:2, 0]].T
    grid = np.array(np.meshgrid(GAUSS, [0, *GAUSS, 1])).reshape(2, -1)
    sampled = grid if first[0] != second[0] else grid[::-1]
    quadrature = (sampled, np.ones(8))
    basis = Basis(mesh, ElementVector(ElementQuad2()), quadrature=quadrature)
    tangential, radial, shear = np.einsum(
        "ij,jk...,k...->i...",
        elasticity(),
        to_grain(basis, alpha),
        strain(basis.interpolate(moved)),
    )
    inside = (grid[1] > 0) & (grid[1] < 1)
    level = np.asarray(Basis(square, ElementQuad2(), quadrature=quadrature).global_coordinates())[1]
    on_top = level > 1 - 1e-9
    return (
        tangential[level < 1e-9].max(),
        tangential[on_top].min(),
        radial[:, inside].max(),
        max(np.abs(shear[on_top | inside]).max(), at_ends),
        -moved[2 * node[:, 0] + 1].min(),
        moved[2 * roller],
    )


def _finer_at_both_ends(count):
    even = np.linspace(0, 1, count + 1)
    return even - np.sin(2 * np.pi * even) / (3 * np.pi)


def _consistent(places, density):
    """The nodal forces on a line of quadratic elements, whose nodes are at these places."""
    t = (np.arange(200) + 0.5) / 100 - 1
    shapes = np.array([t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2])
    slopes = np.array([t - 0.5, -2 * t, t + 0.5])
    nodes = np.arange(0, len(places) - 1, 2)[:, None] + np.arange(3)
    shares = (density(places[nodes] @ shapes) * (places[nodes] @ slopes) / 100) @ shapes.T
    return np.bincount(nodes.ravel(), shares.ravel())
