"""Two listings or summaries, as their sequences of numbers."""

from legacy_batch.commands.compare.alignment import Rows, align_however_wrapped, unpaired
from legacy_batch.commands.compare.findings import missing, unequal, values_of
from legacy_batch.commands.compare.tally import Tally
from legacy_batch.commands.compare.tolerance import judge
from legacy_batch.commands.compare.wording import compare_words
from legacy_io.listing.sections import Listing


def compare_listings(a: Listing, b: Listing, tally: Tally) -> None:
    if not _agree_in_order(a, b, tally):
        # A title that opens a page may have been taken for a running one, on each side elsewhere.
        whole = Listing(a.pages, {}), Listing(b.pages, {})
        if (len(whole[0]), len(whole[1])) != (len(a), len(b)) and _agree_in_order(*whole, tally):
            a, b = whole
        else:
            _compare_aligned(a, b, tally)
            return
    tally.numbers(values_of(a), values_of(b), lambda at: unequal(a, b, at, at))
    compare_words(a, b, tally)


def _agree_in_order(a: Listing, b: Listing, tally: Tally) -> bool:
    return len(a) == len(b) and bool(judge(values_of(a), values_of(b), tally.rules).agree.all())


def _compare_aligned(a: Listing, b: Listing, tally: Tally) -> None:
    i, j = align_however_wrapped(_rows(a), _rows(b))
    for listing, paired, side in ((a, i, "A"), (b, j, "B")):
        for run in unpaired(paired, len(listing)):
            tally.fault(missing(listing, run, side), len(run))
    tally.numbers(
        values_of(a).take(i), values_of(b).take(j), lambda at: unequal(a, b, i[at], j[at])
    )
    if len(i) == len(a) == len(b):
        compare_words(a, b, tally)


def _rows(listing: Listing) -> Rows:
    labels = list(map(listing.words.get, listing.line[listing.rows[:-1]].tolist()))
    return Rows(listing.value, listing.whole, listing.rows, labels)
