"""Worker processes keep order, and their death is an error and never a hang."""

import os
import time
from multiprocessing import active_children
from threading import Timer

import pytest

from legacy_batch.pool import in_parallel
from legacy_io.errors import UnsolvableError


def square_slowly_at_first(number):
    time.sleep(0.2 * (number == 0))
    return number**2


def die_while_answering(number):
    """The answer overfills the pipe, so it is half sent until the parent reads again."""
    if number < 2:
        return ""
    Timer(0.1, os._exit, [1]).start()
    return "x" * 10**7


def test_outcomes_keep_the_order_of_the_cases():
    assert list(in_parallel(square_slowly_at_first, range(500), 3)) == [n**2 for n in range(500)]
    assert not active_children()


def test_a_worker_that_dies_half_way_through_an_answer_is_reported():
    outcomes = in_parallel(die_while_answering, range(3), 1)
    assert [next(outcomes), next(outcomes)] == ["", ""]
    while active_children():
        time.sleep(0.01)
    with pytest.raises(UnsolvableError, match="a worker was killed"):
        next(outcomes)
