"""The guide's options, and the original's defects. Values come from the thesis or from symmetry."""

import re

import pytest

from tests.helpers import DATA, edited, example, run, run_json

SAMPLE = example("dad")
DATA_CARDS = "".join(SAMPLE.splitlines(keepends=True)[:9])


def listing(requests, control="  16   111   33.3333     720.0      18.0"):
    return run("dad", stdin=edited(DATA_CARDS, 1, control) + requests)


def numbers(text, after):
    found = re.findall(r"-?0?\.\d+E[ -]\d\d|0\.0\b", text.partition(after)[2].partition("***")[0])
    return [float(number.replace(" ", "+")) for number in found]


def words(text):
    return [word for word in text.split() if word.strip("*-")]


def _without_guesses(text):
    """Lines of a listing, less the headings whose spacing the scan has lost."""
    guessed = re.compile(r"GL?UELINE|PSI|^ *-+$")
    return ["(guessed)" if guessed.search(line) else line.rstrip() for line in text.split("\n")]


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_every_line_is_that_of_the_original_compiled_in_double_precision(number):
    """Columns included. gfortran writes E+01 for IBM's E 01, spells zero out, and rounds ties to
    even, so a last digit may differ by one."""
    deck = DATA / "originals" / f"dad{number}.dat"
    original = deck.with_name(f"dad{number}_double.lst").read_text()
    original = original.replace("0.0000E+00", "0.0       ").replace("E+", "E ")
    ours = run("dad", "--asa", deck).stdout
    mantissa = re.compile(r"(?<=\.)\d+(?=E)")
    for line, expected in zip(*map(_without_guesses, (ours, original)), strict=True):
        assert mantissa.sub(_blanked, line) == mantissa.sub(_blanked, expected)
        digits = [[int(found) for found in mantissa.findall(text)] for text in (line, expected)]
        assert digits[0] == pytest.approx(digits[1], abs=1)


def _blanked(found):
    return "#" * len(found[0])


def test_as_published_is_the_thesis_printout_word_for_word():
    found = run("dad", "--as-published", stdin=SAMPLE)
    assert words(found.stdout) == words(
        (DATA / "expected" / "dad_fig762b_as_printed.txt").read_text()
    )
    assert "not for design" in found.stderr


@pytest.mark.parametrize(
    ("flags", "strain"), [(["--as-published"], "-.1353E-03"), ([], "-.1263E-03")]
)
def test_defect_1_only_as_published(flags, strain):
    """Table 7.4, Diaphragm III, layer 8."""
    assert strain in run("dad", *flags, stdin=DATA_CARDS + "   16\n    8     360.0\n").stdout


@pytest.mark.parametrize(
    ("requests", "tables", "sections"),
    [
        ("    0     -18.0\n    1      90.0\n", 8, 0),
        ("    0      90.0\n    1      90.0\n", 0, 8),
        ("\n    1      90.0\n", 0, 8),
        ("   16\n    1      90.0\n", 0, 0),
        ("    3     -18.0\n   12      90.0\n\n    1      90.0\n", 1, 1),
    ],
)
def test_force_requests(requests, tables, sections):
    text = listing(requests).stdout
    assert (
        text.count("SHEAR FORCE BETWEEN"),
        text.count("SECTION AT"),
        text.count("RESULTANT"),
    ) == (tables, sections, 1)


@pytest.mark.parametrize(
    ("requests", "single", "whole"),
    [
        ("\n", 0, 20),
        ("", 0, 20),
        ("    0      90.0\n\n", 0, 1),
        ("    2\n\n", 20, 0),
        ("    0      90.0\n    2     180.0\n", 1, 1),
    ],
)
def test_strain_requests(requests, single, whole):
    text = listing("   16\n" + requests).stdout
    assert (text.count("MAX STRAIN IN TOP"), text.count("MAXIMUM STRAIN IN THE TOP")) == (
        single,
        whole,
    )


@pytest.mark.parametrize(
    ("section", "force", "flow"),
    [
        (0, 0, 709.9),
        (90, 5051, 607.9),
        (630, 5051, -607.9),
        (720, 0, -709.9),
        (99, (5051 + 5938) / 2, (607.9 + 573.5) / 2),
    ],
)
def test_one_section_gives_its_own_glueline_anywhere(section, force, flow):
    """Defects 4, 5, 7 and 8, against the sample's table."""
    found = listing(f"    3{section:10.1f}\n\n    1      90.0\n")
    assert numbers(found.stdout, "SHEAR FORCE :") == pytest.approx([force, flow], rel=0.005)
    assert ("interpolated" in found.stderr) == (section == 99)


def test_all_sections_may_be_asked_for_on_a_later_card():
    """Defect 9: the original ignores DS=0 after the first card."""
    assert listing("   16\n    1      90.0\n    2\n\n").stdout.count("MAX STRAIN IN TOP") == 21


def test_a_glueline_past_mid_depth_is_its_mirror_image():
    """Defect 10: the original ignores it when ISYM=1."""
    upper, lower = (listing(f"{line:5}     -18.0\n\n    1      90.0\n").stdout for line in (3, 13))
    assert numbers(lower, "SHEAR FORCE BETWEEN") == numbers(upper, "SHEAR FORCE BETWEEN") != []


def test_with_one_station_each_glueline_has_its_own_flow():
    """Defect 11. The flow at the support is then the force at midspan over 30 ft."""
    text = listing("    0     -360.\n", "  16   111   33.3333     720.0     360.0").stdout
    for table in text.split("LAYER NO.S")[1:]:
        force, flow, at_midspan = numbers(table, "SHEAR FORCE")
        assert (flow, at_midspan) == pytest.approx((force / 30, 0), rel=1e-3)


@pytest.mark.parametrize("interval", [16, 48, 25])
def test_symmetry_switches_change_only_what_is_listed(interval):
    """Defects 2 and 6: 45 and 15 intervals, and a span that is no multiple."""
    half, whole = (
        listing(
            "   16\n    1     360.0\n", f"  16   1{switches}   33.3333     720.0{interval:10.1f}"
        )
        for switches in ("11", "00")
    )
    listed = numbers(half.stdout, "DEFLECTION")
    assert listed == numbers(whole.stdout, "DEFLECTION")[: len(listed)]
    assert max(listed) == pytest.approx(1.081, rel=0.01)
    assert ("using 29 intervals" in half.stderr) == (interval == 25)


def test_isym_on_an_unsymmetric_layup_is_solved_whole_with_a_note():
    text = edited(DATA_CARDS, 5, "    5     75.00    0.0625      0.50") + "    0     -18.0\n"
    claimed, honest = run("dad", stdin=text), run("dad", stdin=text.replace("111", "110"))
    assert claimed.stdout == honest.stdout
    assert "ISYM" in claimed.stderr


def test_rectangles_and_given_moments_repeat_the_sample():
    moments = [f"{33.3333 * x * (720 - x) / 2:8.0f}"[1:] + "." for x in range(18, 361, 18)]
    cards = f"       1.5      15.0      1200000.0\n{''.join(moments[:10])}\n{''.join(moments[10:])}"
    text = run("dad", stdin=edited(edited(SAMPLE, 9, cards), 2, "01")).stdout
    assert "BENDING MOMENT" in text
    assert numbers(text, "DEFLECTION") == numbers(run("dad", stdin=SAMPLE).stdout, "DEFLECTION")


def test_all_findings_come_in_one_run():
    text = edited(
        edited(edited(SAMPLE, 3, "    4     75.00       0.0      0.75"), 7, "    2   15"),
        12,
        "   20     900.0",
    )
    found = run("dad", stdin=text)
    assert found.exit_code == 2
    for cause in (
        "NL .* cards 4 assign 15",
        "TT .* greater than zero",
        "NOSET .* no property set 2",
        "MNO .* no layer 20",
        "DS .* past the end",
    ):
        assert re.search(cause, found.stderr), cause


def test_the_summary_states_its_mesh_error():
    deflections = [
        run_json("dad", *flag, stdin=SAMPLE)["problems"][0]["headline"]["max_deflection"]
        for flag in ([], ["--exact"])
    ]
    assert (
        f"{deflections[0] / deflections[1] - 1:+.3%}"
        in run("dad", "--format", "summary", stdin=SAMPLE).stdout
    )
