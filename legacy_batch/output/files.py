"""Output that is written whole or not at all, and never over an input or another output."""

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from legacy_io.errors import InputError
from legacy_io.text import printable


def emit(content: str | bytes, path: str | Path | None = None) -> None:
    """Write to a file, or to stdout: UTF-8 with line feeds, on every system."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        if path is None or path == "-":
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        else:
            _write_whole(Path(path), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path or 'stdout'}: cannot be written: {error.strerror}") from None


def say(kind: str, message: str) -> None:
    """Put a note or an error on stderr. Indented lines continue the one before."""
    lines = (printable(line) for line in message.split("\n"))
    sys.stderr.write("".join(f"{'' if line[:1] == ' ' else f'{kind}: '}{line}\n" for line in lines))


def refuse_clashes(inputs: Iterable[str], outputs: Iterable[tuple[str, str | None]]) -> None:
    """Stop if an output, given as (what it is, path), would replace a file of this run."""
    taken = {_identity(path): f"the input {path}" for path in inputs}
    for what, path in outputs:
        if path is None or path == "-" or _is_device(Path(path)):
            continue
        identity = _identity(path)
        if identity in taken:
            raise InputError(f"{path}: {what} would overwrite {taken[identity]}")
        taken[identity] = what


def _identity(path: str) -> object:
    with suppress(OSError, ValueError):
        status = os.fstat(sys.stdin.fileno()) if path == "-" else Path(path).stat()
        return status.st_dev, status.st_ino
    # Two new names that differ only in case are one file on Windows and macOS.
    resolved = os.path.realpath(path)
    return resolved if sys.platform == "linux" else resolved.casefold()


def _is_device(path: Path) -> bool:
    return os.path.exists(path) and not path.is_file()  # noqa: PTH110 (Path.exists can raise)


def _write_whole(path: Path, data: bytes) -> None:
    if _is_device(path):  # /dev/null or a pipe, which must not be replaced
        path.write_bytes(data)
        return
    if path.is_symlink():
        path = Path(os.path.realpath(path))
    if not path.exists() and _link_when_whole(path, data):
        return
    spare = path.with_name(f".{os.getpid()}.part")
    try:
        if not _link_when_whole(spare, data):
            spare.write_bytes(data)
        spare.replace(path)
    except BaseException:
        spare.unlink(missing_ok=True)
        raise


def _link_when_whole(path: Path, data: bytes) -> bool:
    """On Linux a file can be filled before it has a name, so a kill leaves no fragment at all."""
    if sys.platform != "linux":
        return False
    try:
        descriptor = os.open(path.parent, os.O_TMPFILE | os.O_WRONLY, 0o666)
        with os.fdopen(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            # Any directory descriptor makes Python use linkat, which follows the /proc link.
            os.link(f"/proc/self/fd/{descriptor}", path, src_dir_fd=descriptor)
    except OSError:
        return False
    return True
