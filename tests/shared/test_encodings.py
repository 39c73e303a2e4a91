"""Titles in other code pages. The expected title is the one that was encoded."""

import json
import unicodedata

import pytest

from tests.helpers import PROGRAMS, edited, example, run, run_json

TITLES = {
    "cp850": "TOIT \u00c9TUDI\u00c9",
    "cp1250": "D\u0158EV\u011aN\u00c1 ST\u0158ECHA",
    "cp1251": "\u041a\u0420\u042b\u0428\u0410",
    "shift_jis": "\u5c4b\u6839\u8868",
    "cp500": "ROOF [NORTH]!",
}


def titled(title):
    return edited(example("shear"), 1, title)


def title_in(found):
    return found["problems"][0]["model"]["title"]


@pytest.mark.parametrize("encoding", TITLES)
def test_a_named_encoding_is_used(encoding):
    data = titled(TITLES[encoding]).encode(encoding)
    found = run_json("shear", "--encoding", encoding, stdin=data)
    assert (title_in(found), found["notes"]) == (TITLES[encoding], [])
    assert TITLES[encoding] in run("shear", "convert", "--encoding", encoding, stdin=data).stdout
    assert TITLES[encoding] not in run("shear", "convert", stdin=data).stdout


@pytest.mark.parametrize("command", ["run", "check", "convert"])
def test_a_guess_names_the_option(command):
    assert "--encoding" in run("shear", command, stdin=titled("\u00c9").encode("cp850")).stderr


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_command_that_reads_a_file_takes_the_option(name):
    for command in ("run", "check", "sweep", "compare"):
        assert "--encoding" in run(name, command, "--help").stdout


def test_a_byte_order_mark_outranks_the_option():
    data = titled(TITLES["cp1251"]).encode("utf-16")
    assert title_in(run_json("shear", "--encoding", "cp850", stdin=data)) == TITLES["cp1251"]


@pytest.mark.parametrize(
    ("encoding", "cause"),
    [("klingon", "not an encoding"), ("hex", "not an encoding"), ("ascii", "byte 1 is not valid")],
)
def test_a_wrong_encoding_is_refused(encoding, cause):
    found = run("shear", "--encoding", encoding, stdin=titled("\u00c9"))
    assert found.exit_code == 2
    assert cause in found.stderr


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_one_stray_byte_does_not_garble_the_rest(mark):
    data = mark + titled("\u00c9TUDE 20@").encode().replace(b"@", b"\xb0")
    found = json.loads(run("shear", "--format", "json", stdin=data).stdout)
    assert title_in(found) == "\u00c9TUDE 20\u00b0"
    assert "but for a byte on line 1" in found["notes"][0]


def test_an_ellipsis_of_windows_is_no_line_end():
    assert title_in(run_json("shear", stdin=titled("A\u2026B").encode("cp1252"))) == "A\u2026B"


def test_an_accent_takes_no_column_of_its_own():
    title = "\u00e9" * 80
    found = run_json("shear", stdin=titled(unicodedata.normalize("NFD", title)))
    assert (title_in(found), found["notes"]) == (title, [])
    assert "'MORE' lies past the last field" in run("shear", stdin=titled(title + "MORE")).stderr
