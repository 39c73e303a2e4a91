"""dad beside scipy's sparse solver."""

from benchmarks.timing import agree, report, solvers


def dad_ours():
    import dad_cli
    from benchmarks import models

    model = models.dad()
    return lambda: dad_cli.solve(model).force[::9, 1:-1:50].ravel().tolist()


def dad_peer():
    from benchmarks.peer_dad import glueline_forces

    arguments = (64, 3.75, 1.5 * 3.75, 1.5 * 3.75**3 / 12, 1.2e6, 900, 720, 720, 33.3333)
    return lambda: glueline_forces(*arguments)[::9, ::50].ravel().tolist()


def dad():
    ours, peer = solvers([dad_ours], [dad_peer])
    report("dad, 64 layers", ours, peer, 50, agree(ours, peer, 1e-8))


CASES = (dad,)
