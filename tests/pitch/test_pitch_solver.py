"""Against the retyped listing's output, elasticity, and scikit-fem."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import peer_apex
from legacy_batch.commands.convert import deck_text
from legacy_batch.examples import example_path
from legacy_io.errors import UnsolvableError
from legacy_io.reader import CardReader
from pitch_cli import (
    Apex,
    Beam,
    Group,
    InitialStrain,
    Load,
    LoadCase,
    Moisture,
    SpecialModuli,
    SpecialStrain,
    SpecialThickness,
    Support,
    load,
    moisture_stress,
    solve,
)
from pitch_cli.deck import read_deck
from pitch_cli.grid import joint_places
from pitch_cli.program import PROGRAM
from pitch_cli.published import closed_forms
from pitch_cli.published.chapter_4 import DOUGLAS_FIR, ISOTROPIC, quarter_circle
from pitch_cli.published.chapter_5 import TABLE_2
from tests.helpers import DATA

CYLINDER = load(example_path("pitch", "cylinder"))


def test_converges_to_lames_solution():
    errors = []
    for rings in (8, 16, 32):
        angle = 0.4 / rings
        result = solve(
            Beam(
                ring_depths=[3 / rings] * rings,
                groups=[Group(inner_radius=10, angle=angle)],
                thickness=1,
                moduli=ISOTROPIC,
                supports=[Support(joint=j + 1, tangential="fixed") for j in range(2 * rings + 2)],
                load_cases=[
                    LoadCase(
                        loads=[
                            Load(joint=j * (rings + 1), direction="radial", force=-6500 * angle)
                            for j in (1, 2)
                        ]
                    )
                ],
            )
        )
        r = 10 + 3 * (np.arange(rings) + 0.5) / rings
        exact = -1000 * 169 / 69 * np.array([1 - 100 / r**2, 1 + 100 / r**2])
        errors.append(np.abs([result.radial[0], result.tangential[0]] - exact).max())
    assert errors[2] < 0.2
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(4, rel=0.1)


def test_converges_to_the_orthotropic_curved_beam():
    """Lekhnitskii's solution for pure bending, written out."""
    k, c = np.sqrt(2.29 / 0.155), 10 / 13
    p, q = (
        (1 - c ** (k + 1)) / (1 - c ** (2 * k)),
        (1 - c ** (k - 1)) / (1 - c ** (2 * k)) * c ** (k + 1),
    )
    g = (
        (1 - c**2) / 2
        - k / (k + 1) * (1 - c ** (k + 1)) * p
        + k / (k - 1) * c ** (1 - k) * (1 - c ** (k - 1)) * q
    )
    errors = []
    for rings in (10, 20, 40):
        r, *found = quarter_circle(DOUGLAS_FIR, rings, 6 * rings)
        rising, falling = p * (r / 13) ** (k - 1), q * (13 / r) ** (k + 1)
        exact = np.array([1 - rising - falling, 1 - k * rising + k * falling]) / (-(13**2) * g)
        np.testing.assert_allclose(
            closed_forms.bent_bar(r, 10, 13, DOUGLAS_FIR, 1), exact, rtol=1e-9
        )
        errors.append((np.abs(found - exact).max(axis=1) / np.abs(exact).max(axis=1)).max())
    assert errors[2] < 1e-3
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(4, rel=0.2)


@st.composite
def beams(draw):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    rings, groups = draw(st.integers(1, 6)), draw(st.integers(1, 6))
    sizes = rng.integers(1, rings + 1, groups)
    last = sizes.sum()
    strain = InitialStrain(
        radial=0.003, shear=1e-4, special=[SpecialStrain(element=last, tangential=-2.5e-5)]
    )
    return Beam(
        title=" RANDOM",
        ring_depths=rng.integers(5, 20, rings) / 10,
        groups=[
            Group(elements=n, inner_radius=rng.integers(10, 40), angle=rng.integers(2, 9) / 100)
            for n in sizes
        ],
        thickness=2,
        moduli=DOUGLAS_FIR,
        special_thicknesses=[SpecialThickness(element=last, thickness=0.5)] * draw(st.booleans()),
        special_moduli=[SpecialModuli(element=1, tangential=1e6, radial=1e5, coupling=0, shear=7e4)]
        * draw(st.booleans()),
        supports=[
            Support(joint=1, tangential="fixed", radial="fixed"),
            Support(joint=2, tangential="fixed"),
        ],
        load_cases=[
            LoadCase(
                loads=[
                    Load(joint=2, direction="radial", force=5),
                    Load(joint=4, direction="tangential", force=-7.5),
                ]
            ),
            LoadCase(initial_strain=strain),
        ],
    )


@given(beams())
def test_writing_then_reading_a_deck_returns_the_models(beam):
    assert read_deck(CardReader(deck_text(PROGRAM, [beam, CYLINDER]))) == [beam, CYLINDER]


@given(beams())
def test_a_free_uniform_expansion_causes_no_stress(beam):
    result = solve(
        replace(
            beam, load_cases=[LoadCase(initial_strain=InitialStrain(tangential=1e-3, radial=1e-3))]
        )
    )
    assert not np.any([result.radial, result.tangential, result.shear])
    x, y, _ = joint_places(beam)
    assert np.hypot(*result.joint_displacements[0].T) == pytest.approx(
        1e-3 * np.hypot(x, y), abs=1e-11
    )


@given(beams())
def test_a_beam_on_one_pin_is_unstable_whatever_round_off_does(beam):
    with pytest.raises(UnsolvableError, match=r"joint \d+ is free to move in the \w+ direction"):
        solve(replace(beam, supports=beam.supports[:1]))


def test_table_2_is_transcribed_rightly():
    with (DATA / "expected" / "pitch_table2.csv").open() as file:
        keys = ("tan_alpha", "depth_ratio", "c_tm", "c_cm", "c_rm")
        assert {
            int(row["beam"]): tuple(float(row[key]) for key in keys) for row in csv.DictReader(file)
        } == TABLE_2


@pytest.mark.parametrize(
    ("tan_alpha", "depth_ratio", "expected"),
    [(0.4, 0.2, (0.1105, 1.794, -0.811)), (0.2, 0.1, (0.0508, 1.292, -0.725))],
)
def test_converged_apex_coefficients(tan_alpha, depth_ratio, expected):
    """From an independent solution on 80 rings."""
    assert solve(
        Apex(tan_alpha=tan_alpha, depth_ratio=depth_ratio)
    ).apex.coefficients == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("tan_alpha", "depth_ratio"), [(0.4, 0.2), (0.6, 0.01), (0.15, 0.5)])
def test_apex_agrees_with_scikit_fem_on_the_true_edge(tan_alpha, depth_ratio):
    found = solve(Apex(tan_alpha=tan_alpha, depth_ratio=depth_ratio)).apex
    assert found.coefficients == pytest.approx(
        peer_apex.coefficients(tan_alpha, depth_ratio, 24, 36), rel=0.01
    )


def test_uniform_moisture_causes_next_to_no_stress_and_a_dry_core_tension():
    """Section 5.3. What is left is the grid's error, under 0.1% of the stress if restrained."""
    beam = {"tan_alpha": 0.4, "depth_ratio": 0.2, "rings": 24}
    uniform = moisture_stress(Moisture(**beam, profile=(1,)))
    assert np.abs(uniform.influence.sum(axis=1)).max() < 1e-3 * 0.003 * 90500
    assert not uniform.stress.any()
    found = moisture_stress(Moisture(**beam, profile=(0, -3, 0), shape="layers"))
    assert found.moisture @ found.ring_depth == pytest.approx(-1, rel=1e-5)
    assert 0 < found.stress.max() <= 3 * found.worst_per_percent.max()
