import re
from dataclasses import replace

import pytest

from legacy_batch.examples import example_path
from shear_cli import Roof, design_roof, estimate, load, solve
from tests.helpers import edited, example, run, run_json

SAMPLE = example("shear")


def test_the_report_has_every_section_in_order():
    headings = [
        "SAMPLE EXAMPLE", "PARALLEL TO THE CORRUGATIONS", "NPANEL",
        "(PLATE ELEMENTS)", "(BEAM ELEMENTS IN X)",
        "(BEAM ELEMENTS IN Y)", "(CONNECTOR ELEMENTS)", "FOR ROLLER SUPPORT", "PROPERTIES OF PLATE",
        "DOF 523   .224486E+00", "NODAL FORCES OF PLATE", "IN THE X-DIRECTION\n", "-1012.09179",
        "IN THE Y-DIRECTION\n", "NODAL FORCES OF CONNECTION", "SEAM  CONNECTIONS",
    ]  # fmt: skip
    assert re.search(".*".join(map(re.escape, headings)), run("shear", stdin=SAMPLE).stdout, re.S)


def test_an_absent_kinds_card_may_be_dropped_or_hold_its_place():
    """Test C-1, whose 0.4553 is from an independent solution."""
    dropped = example("shear", "c1")
    held = edited(
        edited(dropped, 11, dropped.split("\n")[10] + "\n            0.0            0.0"),
        4,
        "    3   14    0   40    5    0",
    )
    for text in (dropped, held):
        assert run_json("shear", stdin=text)["problems"][0]["headline"][
            "tip_deflection"
        ] == pytest.approx(0.4553, abs=5e-5)
    assert re.search(r"NCTS += +3", run("shear", stdin=held).stdout)


@pytest.mark.parametrize(
    ("line", "card", "causes"),
    [
        (
            2,
            "    3  100   30   10   60    2     1000.00000",
            [
                "ICASE .* 1 or 2",
                "NMP .* is 108",
                "NMBX .* is 36",
                "NMBY .* is 12",
                "NMC .* is 64",
                "NLC",
            ],
        ),
        (3, "    9    2    6    6    0", ["NX .* the guide omits this field"]),
        (4, "    1   14   10   40    5    0", ["NCTS .* 3 kinds"]),
        (
            5,
            "    3    5    7    9   11   13   19",
            [r"line 5, columns 31-35, X .* \(grid line 19\) is off the grid"],
        ),
        (
            8,
            "  0.15  2.00   7.5000  20.0000  1700000.00000  2250000.00000 .000   900000.00000",
            ["NUYX .* not positive definite", r"T \(thickness\): must be greater"],
        ),
        (
            11,
            "       15.00000       10.80000       -6.20000 30000000.00000",
            ["LBY .* the plate's LY is 20", "ABY .* greater than zero"],
        ),
    ],
)
def test_findings_are_placed_on_their_cards(line, card, causes):
    found = run("shear", stdin=edited(SAMPLE, line, card))
    assert found.exit_code == 2
    assert [cause for cause in causes if not re.search(cause, found.stderr)] == []


def test_a_panel_held_by_nothing():
    text = run("shear", "convert", stdin=example("shear", "c1")).stdout.partition(
        "[seam_fasteners]"
    )[0]
    found = run("shear", stdin=text)
    assert found.exit_code == 2
    assert "panel 1 is held by nothing" in found.stderr


def test_broken_reciprocity_earns_a_note():
    found = run("shear", stdin=SAMPLE.replace("  0.15  0.20", "  0.20  0.15"))
    assert found.exit_code == 0
    assert "reciprocity" in found.stderr


def test_the_failure_load_names_the_worst_fastener():
    """Section 5.6.3: 4.78 kips on the ends, and near 2.19 for the mean of the first seam."""
    strengths = ["--strength", "end=670,850", "--strength", "side=670,850"]
    partial = run("shear", "--format", "summary", *strengths, stdin=SAMPLE).stdout
    assert re.search(r"give a strength for:\sseam", partial)
    text = run(
        "shear", "--format", "summary", *strengths, "--strength", "seam=330,450", stdin=SAMPLE
    ).stdout
    assert re.search(r"end +14 .* 4,77\d\n", text)
    assert re.search(r"Load +2,1\d\d.*seam fastener on seam [18] at", text, re.S)


def test_simplified_stands_beside_the_finite_elements():
    found = run_json("shear", "simplified", stdin=example("shear", "cavity"))
    simple = found["simplified"]
    assert simple["d2"] == pytest.approx(2 * 1000 * 120 * 15 / (120**2 * 28000))  # eq. B.4
    assert simple["d3"] == pytest.approx(1000 / (0.9e6 * 0.375))  # eq. B.6
    assert simple["da"] == pytest.approx(1000 * 120**3 / (3 * 30e6 * 6.2 * 120**2 / 2))
    assert simple["seam_failure"] == pytest.approx(1000 * 450 / simple["seam_force"])  # eq. 6.17
    assert simple["side_failure"] == pytest.approx(1000 * 850 / simple["side_force"])  # eq. 6.19
    assert found["finite_element"]["deflection"] == pytest.approx(0.19277, abs=2e-5)  # Table 5.5
    assert "D1" in run("shear", "simplified", stdin=SAMPLE).stdout


def test_simplified_turns_with_the_load():
    """The finite elements are the independent solution; section 6.4 finds them within 9%."""
    cavity = load(example_path("shear", "cavity"))
    model = replace(cavity, direction="perpendicular", panels=replace(cavity.panels, count=16))
    found, result = estimate(model, refined=True), solve(model)
    assert found.deflection == pytest.approx(result.tip_deflection, rel=0.09)
    assert found.failure_load == pytest.approx(result.failure_load, rel=0.09)


ROOF = {
    "span": 100,
    "depth": 50,
    "load": 200,
    "shear_modulus": 5000,
    "ultimate_shear": 700,
    "chord_area": 2,
}


@pytest.mark.parametrize(
    ("case", "flexure", "web"),
    [
        ("uniform", 5 * 200 * 100**4 / 384, 200 * 100**2 / 8),
        ("centre", 200 * 100**3 / 48, 200 * 100 / 4),
        ("third-points", 23 * 200 * 100**3 / 648, 200 * 100 / 3),
        ("cantilever-uniform", 200 * 100**4 / 8, 200 * 100**2 / 2),
        ("cantilever-end", 200 * 100**3 / 3, 200 * 100),
    ],
)
def test_table_7_1(case, flexure, web):
    found = design_roof(Roof(case=case, **ROOF))
    assert found.flexural_deflection == pytest.approx(flexure * 12**3 / (29.5e6 * 600**2))
    assert found.web_deflection == pytest.approx(web / (5000 * 50))


def test_the_design_command():
    options = [
        text for name, value in ROOF.items() for text in (f"--{name.replace('_', '-')}", value)
    ]
    assert run_json("shear", "design", *options)["checks"] == [
        {"name": "Shear, lb/ft", "demand": 200, "limit": 200, "passed": True}
    ]
    assert run("shear", "design", *options, "--safety-factor", 4, "--fail-on-check").exit_code == 1
    assert (
        "--wall-modulus: is needed" in run("shear", "design", *options, "--wall-height", 16).stderr
    )
    assert (
        "--depth: must be zero or of size"
        in run("shear", "design", *options, "--depth", "nan").stderr
    )
