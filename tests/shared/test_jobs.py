"""Files with several jobs. Each job's expected report is that of its deck run alone."""

import json

import pytest

from tests.helpers import DATA, SAMPLES, example, run, run_json

SECOND = {"dad": "fig763b", "shear": "c1", "pitch": "cylinder"}
SOURCE = "      READ (5,10) N\n   10 FORMAT (I4)\n      END\n"
FILES = {
    "jobs": "//A JOB 1\n//GO EXEC PGM=X\n//SYSIN DD *\n{}/*\n//\n\n//B JOB\n//SYSIN DD *\n{}/*\n",
    "steps": "//A JOB\n//S1 EXEC X\n//SYSIN DD *\n{}//* NEXT\n//S2 EXEC X\n//SYSIN DD *\n{}",
    "no DD card": "//A JOB 1,\n// CLASS=A\n/*JOBPARM L=5\n// EXEC X\n{}//B JOB\n// EXEC X\n{}",
    "$JOB": "$JOB ME\n{}$JOB ME\n{}$STOP\n",
    "$JOB as typed or saved": " $JOB\n{}$JOB,,,,,,\n{}",
    "$JOB between": "{}$job\n{}",
    "$ENTRY": f"$JOB\n{SOURCE}$ENTRY\n{{}}$JOB\n{SOURCE}$ENTRY\n{{}}",
    "compile, link and go": (
        f"//A JOB\n//FORT.SYSIN DD *\n{SOURCE}/*\n//LKED.SYSIN DD *\n INCLUDE LIB(X)\n/*\n"
        "//GO.SYSIN DD *\n{}/*\n//AGAIN EXEC PGM=X\n//SYSIN DD *\n{}/*\n"
    ),
    "joined files": "\ufeff$JOB\n{}\x1a\ufeff$JOB\n{}",
}


def alone(name, *decks):
    return "".join(run(name, stdin=deck).stdout for deck in decks)


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("form", FILES)
def test_every_job_is_solved_in_order(name, form):
    decks = example(name), example(name, SECOND[name])
    found = run(name, stdin=FILES[form].format(*decks))
    assert (found.exit_code, found.stdout) == (0, alone(name, *decks)), found.stderr
    assert ("not read" in found.stderr) == (SOURCE in FILES[form])


def test_two_loads_give_two_reports():
    path = DATA / "input" / "dad_two_jobs.dat"
    heavy, light = run_json("dad", path)["problems"]
    assert (heavy["model"]["uniform_load"], light["model"]["uniform_load"]) == (50, 10)
    deflections = [problem["headline"]["max_deflection"] for problem in (heavy, light)]
    assert deflections[0] == pytest.approx(5 * deflections[1])  # the theory is linear
    assert run("dad", "convert", path).stdout.count("[[problems]]") == 2
    assert run("dad", "check", path).stdout.count("card 1 (size and load)") == 2
    assert "holds 2 problems" in run("dad", "sweep", path, "--set", "span=120").stderr


@pytest.mark.parametrize(
    ("name", "bad", "status", "cause"),
    [
        ("dad", "dad_bad_letter_o.dat", 2, "line 19, columns 6-15"),
        ("dad", "shear_single_spaces.dat", 2, "line 16: this is a deck for shear"),
        ("pitch", "pitch_bad_unsupported.dat", 3, "problem 2: "),
    ],
)
def test_a_faulty_job_does_not_lose_the_others(name, bad, status, cause):
    good = example(name, "cylinder" if name == "pitch" else None)
    faulty = (DATA / "as-saved" / bad).read_text()
    text = f"$JOB\n{good}$JOB\n{faulty}$JOB\n{good}"
    found = run(name, stdin=text)
    assert (found.exit_code, found.stdout) == (status, alone(name, good, good))
    assert cause in found.stderr
    notes = json.loads(run(name, "--format", "json", stdin=text).stdout)["notes"]
    assert "stdin: of 3 problems, the report leaves out number 2" in notes
    rows = run(name, "--format", "csv", "--table", "headline", stdin=text).stdout.splitlines()
    assert [row.split(",")[1] for row in rows] == ["problem", "1", "3"]
    converted = run(name, "convert", stdin=text)
    assert (converted.stdout == "") == (status == 2)


@pytest.mark.parametrize(
    ("form", "note"),
    [
        ("{0}/*\n{0}", "line 15: the deck is complete before this line, so 9 cards were not read"),
        ("{0}{0}", "put a $JOB card before it"),
        ("$JOB\n{0}    2     180.0\n", "line 15: the deck is complete"),
        ("//A JOB\n//SYSIN DD DSN=OLD\n//B JOB\n{0}", "line 1: this job has no data cards"),
        ("MY NOTES\n$JOB\n{0}", "line 1: these hold no data, so 1 card was not read"),
    ],
)
def test_nothing_is_passed_over_without_a_note(form, note):
    found = run("dad", stdin=form.format(example("dad")))
    assert (found.exit_code, found.stdout) == (0, alone("dad", example("dad")))
    assert note in found.stderr


@pytest.mark.parametrize(
    "faulty",
    ['"16","111"\n"10"\n', "ONLY A TITLE\n", SOURCE + example("dad")],
    ids=["quoted", "cut off", "no $ENTRY"],
)
def test_a_garbled_job_is_an_error_and_keeps_its_number(faulty):
    found = run("dad", stdin=f"$JOB\n{faulty}$JOB\n{example('dad')}")
    assert (found.exit_code, found.stdout) == (2, alone("dad", example("dad")))
    assert "of 2 problems, the report leaves out number 1" in found.stderr


@pytest.mark.parametrize("name", SAMPLES)
def test_jobs_convert_to_a_model_and_back(name):
    decks = example(name), example(name, SECOND[name])
    model = run(name, "convert", stdin=FILES["$JOB"].format(*decks)).stdout
    assert alone(name, run(name, "convert", stdin=model).stdout) == alone(name, *decks)


def test_job_control_alone_is_refused():
    found = run("dad", stdin="//A JOB\n// EXEC X\n/*\n")
    assert found.exit_code == 2
    assert "the deck ends before any data" in found.stderr


@pytest.mark.parametrize("title", ["/* ROOF */", "// NORTH BAY", "A/B ! #3", ""])
def test_a_title_is_neither_job_control_nor_a_remark(title):
    deck = title + "\n" + example("shear").partition("\n")[2]
    for text in (deck, f"//SYSIN DD *\n{deck}/*\n"):
        assert run_json("shear", stdin=text)["problems"][0]["model"]["title"] == title
