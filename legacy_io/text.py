"""From the bytes of a file, however it was saved, to text."""

import codecs
import re

from legacy_io.errors import InputError

MAX_FILE_BYTES = 64 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x1f\x7f]")
_EBCDIC_BLANK_AND_DIGITS = b"\x40" + bytes(range(0xF0, 0xFA))


def decode(
    data: bytes, name: str, limit: int | None = MAX_FILE_BYTES, notes: list[str] | None = None
) -> str:
    """Return the text of a file, with every line end as a line feed."""
    if limit and len(data) > limit:
        raise InputError(f"{name}: the file is over the limit of {limit >> 20} MiB")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(f"{name}: byte {error.start} is not valid {encoding}") from None
        text = data.decode("cp1252", errors="replace")
        if notes is not None:
            notes.append(f"{name}: is not UTF-8, so its text is read as Windows-1252")
    if encoding == "cp037":
        text = text.replace("\x85", "\n")
    if text.rstrip("\r\n").endswith(("\x1a", "\x00")):  # Ctrl-Z, or a tape block's padding
        text = text.rstrip("\r\n").rstrip("\x1a\x00")
    if "\x00" in text or len(_NOT_TEXT.findall(text[:4096])) > 4 + len(text[:4096]) // 20:
        raise InputError(f"{name}: this is a binary file, not text")
    if not text.strip():
        raise InputError(f"{name}: the file is empty")
    if text.count("\r\r\n") == text.count("\n"):  # converted to CRLF twice
        text = text.replace("\r\r\n", "\n")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > 0.4 * len(head) and min(even, odd) < 0.05 * len(head):
        return "utf-16-be" if even > odd else "utf-16-le"
    in_ebcdic = len(head) - len(head.translate(None, _EBCDIC_BLANK_AND_DIGITS))
    # No EBCDIC deck holds the bytes that are a blank or a digit in ASCII.
    if in_ebcdic > 0.3 * len(head) and not re.search(rb"[ 0-9]", head):
        return "cp037"
    return "utf-8"


def printable(text: str) -> str:
    """Spell out control characters, so that a title cannot drive the terminal."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)
