"""Whole lines of the listing, against the thesis's program retyped and run in double precision."""

import re

import pytest

from tests.helpers import DATA, example, run

ORIGINALS = DATA / "originals"
ZERO = re.compile(r"-?(?<!\d)0\.0+(?!\d)(E 00)?")


def columns(text):
    """Every character in its column, but for zeros and exponents, which gfortran spells its way."""
    blanked = ZERO.sub(lambda zero: " " * len(zero[0]), text.replace("E+", "E "))
    return [line.rstrip() for line in blanked.splitlines()]


@pytest.mark.parametrize("number", range(1, 7))
def test_every_line_and_column_of_the_originals_listing(number):
    ours = run("pitch", "--asa", ORIGINALS / f"pitch{number}.dat").stdout
    theirs = (ORIGINALS / f"pitch{number}_double.lst").read_text()
    assert columns(ours) == columns(theirs)
    assert len(ZERO.findall(ours)) == len(ZERO.findall(theirs.replace("E+", "E ")))


def test_each_special_strain_is_echoed_on_its_own_line():
    echo = run("pitch", stdin=example("pitch", "mixed")).stdout
    count, *lines = echo.partition("SPECIAL STRAINED MEMBERS =")[2].splitlines()
    assert int(count) > 1
    assert all(re.match(r" +\d+ +-?0\.", line) for line in lines[: int(count)])


@pytest.mark.parametrize("deck", ["cylinder", "mixed", "fig18"])
def test_round_off_is_never_printed(deck, tmp_path):
    text = example("pitch", deck)
    listing = run("pitch", "--punch", tmp_path / "cards", stdin=text).stdout
    assert not re.search(r"E-[1-9]\d", listing)
    assert not re.search(r"e-[1-9]\d", run("pitch", "--format", "summary", stdin=text).stdout)


def test_a_tie_names_the_first_place():
    """The cylinder's two radial lines move alike."""
    summary = run("pitch", "--format", "summary", stdin=example("pitch", "cylinder")).stdout
    joints = re.findall(r"joint (\d+)", summary)
    assert joints
    assert max(map(int, joints)) <= 4
