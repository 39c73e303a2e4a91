"""The apex coefficients by scikit-fem: quadratic elements that follow the true sloping edge."""

import numpy as np
from skfem import (
    Basis,
    BilinearForm,
    ElementQuad2,
    ElementVector,
    MeshQuad,
    MeshQuad2,
    condense,
    solve,
)

MODULI = (1.0, 0.05, 0.0185, 0.0662)  # E1, E2, EMU, G


def elasticity():
    e1, e2, coupling, shear = MODULI
    return np.array([[e1, coupling, 0], [coupling, e2, 0], [0, 0, shear]])


def strain(field):
    return np.array([field.grad[0, 0], field.grad[1, 1], field.grad[0, 1] + field.grad[1, 0]])


def to_grain(basis, alpha):
    """Turns strains from x and y to the grain, which circles the origin out to +-alpha."""
    angle = np.clip(np.arctan2(*basis.global_coordinates()), -alpha, alpha)
    c, s = np.cos(angle), np.sin(angle)
    return np.array(
        [[c * c, s * s, -c * s], [s * s, c * c, c * s], [2 * c * s, -2 * c * s, c * c - s * s]]
    )


def stiffness_matrix(mesh, alpha):
    basis = Basis(mesh, ElementVector(ElementQuad2()), intorder=4)
    turn = to_grain(basis, alpha)
    turned = np.einsum("ki...,kl,lj...->ij...", turn, elasticity(), turn)
    return BilinearForm(
        lambda u, v, w: np.einsum("i...,ij...,j...->...", strain(v), turned, strain(u))
    ).assemble(basis)


def coefficients(tan_alpha, depth_ratio, rows, columns):
    """C_RM, C_TM and C_CM for half a beam of unit depth, under the moment that makes 6M/d^2 one."""
    radius, alpha = 1 / depth_ratio, np.arctan(tan_alpha)
    reach = (radius + 1) * np.cos(alpha)
    length = 3.0
    if reach - radius < 0.05:  # the beam tapers away first
        length = min(length, radius * (alpha - np.arccos(reach / (radius + 0.05))))

    def place(along, up):
        """From fractions of the length and the depth to x and y, about the circle's centre."""
        distance = np.expm1(along * np.log1p(2 * length)) / 2
        angle = np.minimum(distance / radius, alpha)
        r = radius + up * (reach / np.cos(angle - alpha) - radius)
        straight = distance - radius * angle
        return np.array(
            [
                r * np.sin(angle) + straight * np.cos(angle),
                r * np.cos(angle) - straight * np.sin(angle),
            ]
        )

    square = MeshQuad2.from_mesh(
        MeshQuad.init_tensor(np.linspace(0, 1, columns + 1), np.linspace(0, 1, rows + 1))
    )
    mesh = MeshQuad2(place(*square.doflocs), square.t)
    stiffness = stiffness_matrix(mesh, alpha)

    # The far end is straight, so a linear stress on it is a consistent load on each quadratic side.
    along, up = square.doflocs
    end = np.flatnonzero(along == 1)
    end = end[np.argsort(up[end])]
    across = place(1.0, 1.0) - place(1.0, 0.0)
    depth = np.hypot(*across)
    stress = (1 - 2 * up[end]) / depth**2
    side = np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) * depth / rows / 30
    nodes = 2 * np.arange(rows)[:, None] + np.arange(3)
    forces = np.zeros((len(along), 2))
    np.add.at(
        forces,
        end[nodes],
        (stress[nodes] @ side)[..., None] * np.array([across[1], -across[0]]) / depth,
    )
    centre = np.flatnonzero(along == 0)
    held = np.append(2 * centre, 2 * centre[0] + 1)
    moved = solve(*condense(stiffness, forces.ravel(), D=held), permc_spec="MMD_AT_PLUS_A")

    # Stresses on the centreline, at the two points of each element's side where they are best.
    first = np.flatnonzero(square.doflocs[0, square.t].min(axis=0) == 0)
    corners = square.doflocs[:, square.t[:, first[0]]].T
    gauss = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
    points = np.array(
        [np.zeros(2), gauss] if corners[0, 0] != corners[1, 0] else [gauss, np.zeros(2)]
    )
    line = Basis(
        mesh, ElementVector(ElementQuad2()), elements=first, quadrature=(points, np.ones(2))
    )
    tangential, radial, _ = np.einsum(
        "ij,j...->i...", elasticity(), strain(line.interpolate(moved))
    )
    height = np.asarray(line.global_coordinates())[1].ravel() - radius
    order = np.argsort(height)
    height, radial, tangential = height[order], radial.ravel()[order], tangential.ravel()[order]

    def peak(values):
        at = int(np.clip(values.argmax(), 2, len(values) - 3))
        fine = np.linspace(height[at - 1], height[at + 1], 101)
        return np.polyval(
            np.polyfit(height[at - 2 : at + 3], values[at - 2 : at + 3], 3), fine
        ).max()

    return peak(radial), np.polyfit(height[:4], tangential[:4], 2)[-1], -peak(-tangential)
