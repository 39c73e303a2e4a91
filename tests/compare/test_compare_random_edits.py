"""Whatever is done to a result, `compare` gives a verdict or says what is wrong with the file."""

from random import Random

import pytest

from legacy_io.errors import InputError
from tests.helpers import THOROUGH, example, run

SCRAPS = [
    *"0123456789.,-+Ee* \t\n\f:/\"[]{};", "E 04", "1e999", "NaN", "null", "\n1", "\n0", "PAGE 2",
    "12/03/79", "END OF JOB", "...", "9" * 30, "1e-320", "1.7e308", "-1.7e308", "\u2212", "\u00b2",
]  # fmt: skip


def mangled(text, random):
    for _ in range(random.choice([1, 1, 3, 20])):
        at = random.randrange(len(text) + 1)
        cut = random.choice([0, 0, 1, 5, 80, 2000])
        text = text[:at] + random.choice(SCRAPS) + text[at + cut :]
    return text


@pytest.mark.parametrize(
    ("suffix", "options"),
    [(".lst", ["--asa"]), (".json", ["--format", "json"]), (".csv", ["--format", "csv"])],
)
def test_no_edit_gives_a_traceback(judge, suffix, options):
    text = run("pitch", *options, stdin=example("pitch", "cylinder")).stdout
    verdicts = set()
    for seed in range(1000 if THOROUGH else 60):
        random = Random(seed)
        sides = [mangled(text, random) if random.random() < 0.7 else text for _ in "ab"]
        try:
            verdicts.add(judge(*sides, suffix, partial=random.random() < 0.4).agree)
        except InputError as error:
            assert suffix in str(error), seed
    assert verdicts == {True, False}
