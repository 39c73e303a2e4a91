"""What a run does to files that exist, and what it takes from a folder."""

import os
import stat
import subprocess
import sys

import pytest

from legacy_batch.output import plots
from tests.helpers import DATA, PROGRAMS, command, example, run, spawn

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


@pytest.fixture
def deck(tmp_path):
    (tmp_path / "a.dat").write_text(example("dad"))
    return tmp_path / "a.dat"


@posix
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/stderr", "/dev/fd/{}"])
def test_an_open_log_is_added_to(deck, tmp_path, name):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as file:
        arguments = command("dad", "convert", deck, "-o", name.format(file.fileno()))
        subprocess.run(arguments, stdout=file, stderr=file, pass_fds=[file.fileno()], check=True)
    assert log.read_text() == "earlier\n" + run("dad", "convert", deck).stdout


@pytest.mark.parametrize("options", [[], ["-o", "a.dat"]])
def test_stdout_may_be_neither_an_input_nor_another_output(deck, options):
    arguments = command(
        "dad", "convert", *options, DATA / "input" / "dad_two_jobs.dat" if options else deck
    )
    with deck.open("a") as file:
        done = subprocess.run(arguments, stdout=file, stderr=subprocess.PIPE, cwd=deck.parent)
    assert done.returncode == 2
    assert deck.read_text() == example("dad")


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_a_replaced_file_keeps_its_mode_and_its_link(deck, tmp_path, mode):
    report, link = tmp_path / "report", tmp_path / "link"
    report.write_text("old")
    report.chmod(mode)
    link.symlink_to(report)
    assert run("dad", deck, "-o", link).exit_code == 0
    assert link.is_symlink()
    assert stat.S_IMODE(report.stat().st_mode) == mode
    assert report.read_text() == run("dad", deck).stdout


@pytest.mark.skipif(sys.platform == "win32" or os.geteuid(), reason="only root gives files away")
def test_a_replaced_file_keeps_its_owner(deck, tmp_path):
    (report := tmp_path / "report").write_text("old")
    os.chown(report, 1234, 5678)
    run("dad", deck, "-o", report)
    assert (report.stat().st_uid, report.stat().st_gid) == (1234, 5678)


def test_a_read_only_file_is_left_alone(deck, tmp_path):
    (report := tmp_path / "report").write_text("signed")
    report.chmod(0o444)
    found = run("dad", deck, "-o", report)
    assert found.exit_code == 2
    assert "it is read-only" in found.stderr
    assert report.read_text() == "signed"


def test_an_unchanged_report_is_dated_anew_and_one_of_the_same_size_is_replaced(deck, tmp_path):
    report, listing = tmp_path / "report", run("dad", deck).stdout
    for old in (listing, listing.replace("7", "8")):
        report.write_bytes(old.encode())
        os.utime(report, (0, 0))
        run("dad", deck, "-o", report)
        assert report.read_text() == listing
        assert report.stat().st_mtime > 0


def test_a_name_that_ends_in_a_slash_is_no_file(deck, tmp_path):
    assert run("dad", deck, "-o", f"{tmp_path}/new/").exit_code == 2
    assert list(tmp_path.iterdir()) == [deck]


@pytest.mark.parametrize("form", ["listing", "summary", "html", "json", "csv"])
def test_a_folder_can_be_run_again_into_itself(deck, tmp_path, form, monkeypatch):
    monkeypatch.setattr(plots, "find_spec", lambda name: None)  # figures are slow
    (tmp_path / "b.inp").write_text(example("dad"))
    for name in ("a.dat~", "a.bak", "desktop.ini", "Thumbs.db", "~$notes.docx", ".DS_Store"):
        (tmp_path / name).write_bytes(b"\0junk")
    for _ in range(2):
        found = run("dad", tmp_path, "--format", form, "--out-dir", tmp_path)
        assert found.exit_code == 0, found.stderr
        assert "other kinds of file: a.bak, a.dat~; to solve one" in found.stderr
    assert run("dad", tmp_path).stdout == 2 * run("dad", deck).stdout


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_programs_summary_is_told_from_an_input(name, tmp_path):
    which = {"nailfe": "wall", "dragstrut": "notch", "pitch": "apex"}.get(name)
    (tmp_path / "model.txt").write_text(example(name, which))
    summary = run(name, tmp_path, "--format", "summary").stdout
    assert summary.isascii()
    (tmp_path / "new.txt").write_text(summary)
    (tmp_path / "old.txt").write_text(summary.replace("--", "\u2500" * 2), encoding="utf-16")
    found = run(name, tmp_path, "--format", "summary")
    assert (found.exit_code, found.stdout) == (0, summary)


@pytest.mark.parametrize("text", [example("dad"), "Checked on site.\n"], ids=["deck", "notes"])
@pytest.mark.parametrize(("form", "name"), [("summary", "a.txt"), ("csv", "a.csv")])
def test_the_users_own_text_is_not_taken_for_a_result(deck, tmp_path, form, name, text):
    (tmp_path / name).write_text(text)
    for given in (tmp_path, deck):
        found = run("dad", given, "--format", form, "--out-dir", tmp_path)
        assert "would overwrite" in found.stderr
    assert (tmp_path / name).read_text() == text
    assert run("dad", tmp_path).exit_code == 0


def test_a_report_replaces_neither_a_deck_nor_the_users_index(deck, tmp_path):
    (other := tmp_path / "b.dat").write_text(example("dad", "fig763b"))
    assert "would overwrite a deck" in run("dad", "-o", other, deck).stderr
    (site := tmp_path / "site").mkdir()
    (site / "index.html").write_text("<!DOCTYPE html><p>Our office")
    assert "no earlier result" in run("dad", deck, "--format", "html", "--out-dir", site).stderr


def test_a_deck_with_its_summary_pasted_below_is_a_deck(deck, tmp_path):
    summary = run("dad", deck, "--format", "summary").stdout
    (tmp_path / "b.txt").write_text(example("dad") + summary)
    assert run("dad", tmp_path).stdout == 2 * run("dad", deck).stdout


def test_a_folders_output_may_be_sent_into_it(deck, tmp_path):
    with (tmp_path / "all").open("w") as file:
        subprocess.run(command("dad", tmp_path), stdout=file, check=True)
    assert (tmp_path / "all").read_text() == run("dad", deck).stdout


def test_the_users_matplotlibrc_changes_nothing(deck, tmp_path):
    run("dad", deck, "--plot", tmp_path / "plain.svg")
    settings = "text.usetex: True\naxes.formatter.use_mathtext: True\nsavefig.bbox: tight\n"
    (tmp_path / "matplotlibrc").write_text(settings + "font.family: No Such Font\n")
    done = spawn("dad", deck, "--plot", "mine.svg", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / "mine.svg").read_bytes() == (tmp_path / "plain.svg").read_bytes()


def test_a_plot_that_fails_does_not_lose_the_report(deck, tmp_path):
    listing = run("dad", deck).stdout
    found = run("dad", deck, "--plot", tmp_path / "absent" / "a.svg", "--out-dir", tmp_path)
    assert (found.exit_code, (tmp_path / "a.lst").read_text()) == (2, listing)
    (tmp_path / "matplotlibrc").write_bytes(b"# r\xe9glages\n")
    done = spawn("dad", deck, "--plot", "a.svg", cwd=tmp_path, text=True)
    assert (done.returncode, done.stdout) == (2, listing)
    assert "check your matplotlibrc" in done.stderr


def test_a_batch_of_pages_has_an_index(deck, tmp_path, monkeypatch):
    monkeypatch.setattr(plots, "find_spec", lambda name: None)
    (tmp_path / "b.dat").touch()
    assert "needs --out-dir" in run("dad", tmp_path, "--format", "html").stderr
    assert run("dad", tmp_path, "--format", "html", "--out-dir", tmp_path / "out").exit_code == 2
    index = (tmp_path / "out" / "index.html").read_text()
    assert 'href="a.html"' in index
    assert "the file is empty" in index
    deck.rename(tmp_path / "index.dat")
    found = run("dad", tmp_path, "--format", "html", "--out-dir", tmp_path / "out")
    assert "would overwrite the index" in found.stderr
