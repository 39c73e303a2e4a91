"""The manual's examples run, and its generated parts are current."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from docs.refresh import refreshed
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
_EXAMPLE = re.compile(r"^```(sh|python)\n(.*?)^```", re.S | re.M)


def page_name(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", PAGES, ids=page_name)
def test_generated_parts_and_links_are_current(page):
    text = page.read_text(encoding="utf-8")
    assert text == refreshed(text), "run `make docs`"
    assert [
        link for link in re.findall(r"\]\(([^)]+)\)", text) if not (page.parent / link).exists()
    ] == []


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if _EXAMPLE.search(page.read_text(encoding="utf-8"))],
    ids=page_name,
)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    names = {}
    for language, code in _EXAMPLE.findall(page.read_text(encoding="utf-8")):
        if language == "python":
            exec(code, names)
        else:
            done = subprocess.run(
                ["bash", "-eo", "pipefail", "-c", code], capture_output=True, text=True
            )
            assert done.returncode == 0, f"{code}\n{done.stderr}"


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_the_readme_shows_what_its_commands_print(monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    (transcript,) = re.findall(r"^```console\n(.*?)^```", PAGES[0].read_text("utf-8"), re.S | re.M)
    for shown in re.split(r"^\$ ", transcript, flags=re.M)[1:]:
        line, _, output = shown.partition("\n")
        done = subprocess.run(["bash", "-c", line], cwd=ROOT, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        printed = iter(done.stdout.splitlines())
        assert all(each in printed for each in output.splitlines() if each.strip(". ")), line


def test_shell_completion_offers_commands():
    words = {"_DAD_COMPLETE": "bash_complete", "COMP_WORDS": "dad ver", "COMP_CWORD": "1"}
    done = subprocess.run(
        [sys.executable, "-m", "dad_cli"], env=os.environ | words, capture_output=True, text=True
    )
    assert done.stdout.split() == ["plain,verify"]
