"""`nailfe verify` can fail."""

from nailfe_cli import system
from tests.helpers import run


def test_verify_exits_1_when_the_solver_is_perturbed(monkeypatch):
    sound = system.load_vector
    monkeypatch.setattr(system, "load_vector", lambda *args: 1.1 * sound(*args))
    assert run("nailfe", "verify").exit_code == 1
