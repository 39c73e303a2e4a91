"""`dad verify` can fail."""

from dad_cli import solver
from tests.helpers import run


def test_verify_exits_1_when_the_solver_is_perturbed(monkeypatch):
    sound = solver.curvature_of
    monkeypatch.setattr(solver, "curvature_of", lambda *args: 1.1 * sound(*args))
    assert run("dad", "verify").exit_code == 1
