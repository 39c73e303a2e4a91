"""A thousand decks beside one."""

from benchmarks.timing import SCRATCH, SCRIPTS, median, once, report
from legacy_batch.examples import example_path

_DECKS = 1000


def batch():
    """Into an empty folder, over reports that are up to date, and over reports that all change."""
    deck, folder = example_path("dad", "fig762b"), SCRATCH / "decks"
    folder.mkdir()
    for number in range(_DECKS):
        (folder / f"{number}.dat").write_bytes(deck.read_bytes())
    rounds = []
    for number in range(7):
        many = (SCRIPTS / "dad", folder, "--out-dir", SCRATCH / f"run{number}")
        fresh, one, again = once(*many, "--asa"), once(SCRIPTS / "dad", deck), once(*many, "--asa")
        rounds.append((one, fresh, again, once(*many)))
    one, fresh, again, changed = map(median, zip(*rounds, strict=True))
    assert [path.read_text() for path in (SCRATCH / "run0").iterdir()] == [one.output] * _DECKS
    report("dad, 1,000 decks", fresh, one, -6)
    report("dad, 1,000 decks whose reports exist", again, one, -5)
    report("dad, 1,000 decks whose reports exist and all change", changed, one, -5)


CASES = (batch,)
