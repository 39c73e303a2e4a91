"""`sweep`."""

import csv
import io

import pytest

from tests.helpers import DATA, example, run, run_json

THESIS = DATA / "expected" / "dad_fig762b_as_printed.txt"


def sweep(name, which, *options):
    found = run(name, "sweep", "--format", "csv", *options, stdin=example(name, which))
    return found, list(csv.DictReader(io.StringIO(found.stdout)))


def test_hiremaths_figure_7_1():
    """Against section 7.2 and Table 6.1. The stiffness is twelve times the modulus."""
    _, rows = sweep("dad", "standard", "--set", "gluelines.shear_modulus=0,25,75")
    assert [float(row["max_deflection"]) for row in rows] == pytest.approx(
        [14.4, 1.977, 0.7744], rel=0.005
    )


def test_el_hakims_table_5_5():
    _, rows = sweep("shear", "cavity", "--set", "panels.count=8:28:4", "--jobs", 2)
    printed = [0.19277, 0.29575, 0.39976, 0.50506, 0.61198, 0.72083]
    assert [float(row["tip_deflection"]) for row in rows] == pytest.approx(printed, abs=2e-5)


def test_thuts_figure_22(tmp_path):
    """Against Table 2."""
    _, rows = sweep(
        "pitch",
        "apex",
        "--set",
        "depth_ratio=0.2:0.4:0.2",
        "--set",
        "tan_alpha=0.3,0.5",
        "--plot",
        tmp_path / "22.png",
    )
    assert [float(row["c_rm"]) for row in rows] == pytest.approx(
        [0.0817, 0.1438, 0.1059, 0.1608], rel=0.05
    )
    assert (tmp_path / "22.png").exists()


def test_failed_cases_are_marked_and_the_rest_go_on():
    found, rows = sweep("dad", "fig762b", "--set", "gluelines[2].thickness=0,0.0625")
    assert found.exit_code == 2
    assert [row["status"] for row in rows] == ["failed", "ok"]
    assert "greater than zero" in rows[0]["error"]


def test_keys_can_step_together():
    """Table 7.2: 20 and 32 layers."""
    options = ["--set", "layers.count=20,32", "--set", "sections.depth=12,7.5", "--together"]
    cases = run_json("dad", "sweep", *options, stdin=example("dad", "standard"))["cases"]
    assert [case["headline"]["max_deflection"] for case in cases] == pytest.approx(
        [0.9549, 1.493], rel=0.005
    )


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("spam=1", "did you mean 'span'"),
        ("span", "KEY=VALUES"),
        ("span=1:9:0", "START:STOP:STEP"),
        ("span=9:1:1", "START:STOP:STEP"),
        ("span=1:1e12:1", "at most"),
        ("span=1:2:3:4", "START:STOP:STEP"),
        ("gluelines[4].width=1", "items 1 to 3"),
        ("span.x=1", "inside a single value"),
    ],
)
def test_bad_settings(setting, message):
    found, _ = sweep("dad", "fig762b", "--set", setting)
    assert (found.exit_code, found.stdout) == (2, "")
    assert message in found.stderr
