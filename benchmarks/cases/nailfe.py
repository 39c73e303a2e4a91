"""nailfe beside OpenSeesPy."""

from benchmarks.timing import agree, best_system, report, solvers


def nailfe_ours():
    import nailfe_cli
    from benchmarks import models

    model = models.nailfe()
    return lambda: nailfe_cli.solve(model).displacement[1:].tolist()


def nailfe_peer(system):
    from benchmarks import models, peer_nailfe

    model = models.nailfe()
    return lambda: peer_nailfe.curve(model, model.analysis.gauge, system)[1].tolist()


def nailfe():
    system = best_system(nailfe_peer)
    ours, peer = solvers([nailfe_ours], [nailfe_peer, system], repeats=1)
    report("nailfe, 16 x 48 ft", ours, peer, 5, f"{system}; {agree(ours, peer, 0.03)}")


CASES = (nailfe,)
