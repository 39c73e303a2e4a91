"""A thousand decks beside one."""

from benchmarks.timing import SCRATCH, SCRIPTS, median, once, report
from legacy_batch.examples import example_path


def batch():
    deck, folder = example_path("dad", "fig762b"), SCRATCH / "decks"
    folder.mkdir()
    for number in range(1000):
        (folder / f"{number}.dat").write_bytes(deck.read_bytes())
    pairs = [
        (
            once(SCRIPTS / "dad", folder, "--out-dir", SCRATCH / f"run{n}"),
            once(SCRIPTS / "dad", deck),
        )
        for n in range(7)
    ]
    many, one = map(median, zip(*pairs, strict=True))
    assert [path.read_text() for path in (SCRATCH / "run0").iterdir()] == [one.output] * 1000
    report("dad, 1,000 decks", many, one, -6)


CASES = (batch,)
