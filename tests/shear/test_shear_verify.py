"""`shear verify` can fail."""

from shear_cli import solver
from tests.helpers import run


def test_verify_exits_1_when_the_solver_is_perturbed(monkeypatch):
    sound = solver.rectangle
    monkeypatch.setattr(solver, "rectangle", lambda *args: 1.1 * sound(*args))
    assert run("shear", "verify").exit_code == 1
