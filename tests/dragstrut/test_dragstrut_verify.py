"""`dragstrut verify` can fail."""

from dragstrut_cli import statics
from tests.helpers import run


def test_verify_exits_1_when_the_solver_is_perturbed(monkeypatch):
    sound = statics.load_per_area
    monkeypatch.setattr(statics, "load_per_area", lambda *args: 1.1 * sound(*args))
    assert run("dragstrut", "verify").exit_code == 1
