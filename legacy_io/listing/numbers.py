"""All the numbers of a listing as arrays, each with the place of its last printed digit."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_SPELLING = bytes.maketrans(b"Dde\t", b"EEE ")


class Numbers(NamedTuple):
    value: NDArray[np.float64]
    place: NDArray[np.int32]  # the power of ten of the last digit
    whole: NDArray[np.bool_]  # written with no point and no exponent
    scaled: NDArray[np.bool_]  # written with an exponent
    line: NDArray[np.int32]  # from 0

    @classmethod
    def parse(cls, text: str) -> "Numbers":
        """Read lines of numbers with blanks between them. An exponent has a sign, or a blank."""
        data = f" {text}   ".encode("ascii").translate(_SPELLING).replace(b"E ", b"E+")
        characters = np.frombuffer(data, np.uint8)
        blank = characters <= ord(" ")
        edges = np.flatnonzero(blank[1:] != blank[:-1]) + 1
        starts, ends = edges[::2], edges[1::2]
        line = np.searchsorted(np.flatnonzero(characters == ord("\n")), starts).astype(np.int32)
        points, letters = (np.flatnonzero(characters == ord(mark)) for mark in ".E")
        with_point, with_letter = (np.searchsorted(ends, found) for found in (points, letters))

        power = np.zeros(len(letters), np.int32)
        for at in (letters + 2, letters + 3, letters + 4):
            inside = at < ends[with_letter]
            power[inside] = 10 * power[inside] + characters[at[inside]] - ord("0")
        place = np.zeros(len(starts), np.int32)
        place[with_letter] = np.where(characters[letters + 1] == ord("-"), -power, power)
        ends[with_letter] = letters
        place[with_point] -= ends[with_point] - points - 1

        scaled, whole = np.zeros(len(starts), bool), np.ones(len(starts), bool)
        scaled[with_letter] = True
        whole[with_letter] = whole[with_point] = False
        value = np.fromstring(data, sep=" ") if len(starts) else np.zeros(0)
        finite = np.isfinite(value)
        return cls(np.where(finite, value, np.nan), place, whole & finite, scaled, line)

    def take(self, which: NDArray[np.bool_]) -> "Numbers":
        return Numbers._make(array[which] for array in self)
