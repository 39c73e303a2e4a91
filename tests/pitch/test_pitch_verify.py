"""`pitch verify` can fail."""

from pitch_cli import solver
from tests.helpers import run


def test_verify_exits_1_when_the_solver_is_perturbed(monkeypatch):
    sound = solver._joint_loads
    monkeypatch.setattr(solver, "_joint_loads", lambda *args: 1.1 * sound(*args))
    assert run("pitch", "verify").exit_code == 1
