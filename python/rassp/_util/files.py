"""Writing a file so that it is replaced only once its new content is whole."""

import errno
import os
import shutil
import stat
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rassp._util.errors import InputError

FilePath = str | os.PathLike[str]

DATA_SUFFIXES = (".json", ".csv")
OUTCOME_SUFFIXES = (*DATA_SUFFIXES, ".html")
"""For a result or a simulation."""


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a file must be given by its path, not as {type(path).__name__}")
    if "\0" in os.fsdecode(path):
        raise InputError(f"{path!r} is not a valid path")
    return Path(os.fsdecode(path))


def output_suffix(path: FilePath, suffixes: Collection[str]) -> str:
    """The ending of `path` in lower case, which must be one of `suffixes`."""
    suffix = as_path(path).suffix.lower()
    if suffix not in suffixes:
        raise InputError(f"cannot write {path}: end its name with {' or '.join(suffixes)}")
    return suffix


def check_writable(path: FilePath) -> None:
    """Refuses a path that `replacing` would refuse, so that no long run ends in that."""
    with _draft_of(path) as (draft, _):
        draft.touch(exist_ok=False)


@contextmanager
def replacing(path: FilePath) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` when the block ends without an error."""
    with _draft_of(path) as (draft, target):
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)


def write_text(path: FilePath, text: str) -> None:
    with replacing(path) as file:
        file.write(text.encode())


@contextmanager
def _draft_of(path: FilePath) -> Iterator[tuple[Path, Path]]:
    """A free name beside the file that `path` leads to, and that file."""
    target = Path(os.path.realpath(as_path(path)))
    draft = target.parent / f".rassp-{os.urandom(16).hex()}.tmp"
    try:
        if not target.parent.is_dir():
            raise InputError(f"cannot write {path}: its folder does not exist, so make it first")
        # Not `exists`: from Python 3.14 on it hides every error, such as a name that is too long.
        with suppress(FileNotFoundError):
            if not stat.S_ISREG(target.stat().st_mode):
                raise InputError(f"cannot write {path}: it is a folder or a device, so name a file")
            if not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, "the file is read-only")
        yield draft, target
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"cannot write {path} ({cause}): choose another path") from error
    finally:
        with suppress(OSError):
            draft.unlink()
