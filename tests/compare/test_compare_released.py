"""`compare`."""

import json

import pytest

from tests.helpers import DATA, example, run

THESIS = DATA / "expected" / "dad_fig762b_as_printed.txt"


@pytest.fixture
def compare(tmp_path):
    def against(ours, theirs, *options):
        (tmp_path / "a").write_text(ours)
        (tmp_path / "b").write_text(theirs)
        return run("dad", "compare", tmp_path / "a", tmp_path / "b", *options)

    return against


@pytest.mark.parametrize("flags", [[], ["--asa"]])
def test_our_listing_agrees_with_the_thesis(compare, flags):
    ours = run("dad", *flags, stdin=example("dad")).stdout
    assert compare(ours, THESIS.read_text(), "--rtol", 0.005).exit_code == 0
    assert compare(ours, THESIS.read_text(), "--rtol", 0.001).exit_code == 1


def test_a_changed_digit_is_found_by_section_and_position(compare):
    found = compare(
        run("dad", stdin=example("dad")).stdout,
        THESIS.read_text().replace("0.2755E", "0.2855E"),
        "--rtol",
        0.005,
    )
    assert found.exit_code == 1
    assert "1 of 86 values differ" in found.stdout
    assert "DEFLECTION" in found.stdout
    assert "number 3" in found.stdout


def test_any_dropped_line_of_numbers_fails(compare):
    ours, lines = run("dad", stdin=example("dad")).stdout, THESIS.read_text().splitlines()
    for at in (at for at, line in enumerate(lines) if "0." in line):
        found = compare(ours, "\n".join(lines[:at] + lines[at + 1 :]), "--rtol", 0.005)
        assert found.exit_code == 1
        assert "missing" in found.stdout


def test_raw_carriage_control_is_not_taken_for_numbers(compare):
    raw, rendered = (run("shear", *flag, stdin=example("shear")).stdout for flag in (["--asa"], []))
    assert compare(raw, rendered).exit_code == 0


def test_numbers_that_touch_and_overflowed_fields(compare):
    assert compare("X -1.5-2.5 3.0D+00", "X -1.5 -2.5 3").exit_code == 0
    assert compare("X 1.5 *****", "X 1.5 12345").exit_code == 1
    assert compare("X 1e-13", "X 0.0", "--atol", 1e-12).exit_code == 0


def test_json_is_compared_by_key(compare):
    ours = run("dad", "--format", "json", stdin=example("dad")).stdout
    theirs = json.loads(ours) | {"version": "9", "input": {}}
    assert compare(ours, json.dumps(theirs, indent=1, sort_keys=True)).exit_code == 0
    theirs["problems"][0]["tables"]["stations"]["deflection"][5] *= 1.01
    assert "tables.stations.deflection" in compare(ours, json.dumps(theirs)).stdout
    theirs["problems"][0]["tables"]["stations"]["deflection"][5] = float("nan")
    assert compare(ours, json.dumps(theirs), "--rtol", 10).exit_code == 1
    assert compare(ours, THESIS.read_text()).exit_code == 2


def test_folders(tmp_path):
    for folder in "ab":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "one.lst").write_text("X 1.0")
    assert run("dad", "compare", tmp_path / "a", tmp_path / "b").exit_code == 0
    (tmp_path / "b" / "two.lst").write_text("X 1.0")
    found = run("dad", "compare", tmp_path / "a", tmp_path / "b")
    assert found.exit_code == 1
    assert "two.lst is missing" in found.stdout
