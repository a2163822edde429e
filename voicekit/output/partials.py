"""Hidden files that are still being written, and clearing those that a killed process left."""

import os
import platform
import re
import zlib
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

PARTIAL_SUFFIX = ".partial"
_HOST = f"{zlib.crc32(os.fsencode(platform.node())) & 0xFFFF:04x}"
# The machine, the process, and a part that is random.
PARTIAL = re.compile(rf"\.([0-9a-f]{{4}})([0-9a-f]{{6}})[0-9a-f]{{6}}{re.escape(PARTIAL_SUFFIX)}")


def new_partial(folder: Path) -> Path:
    _clear_abandoned(folder)
    return folder / f".{_HOST}{os.getpid() & 0xFFFFFF:06x}{os.urandom(3).hex()}{PARTIAL_SUFFIX}"


@lru_cache(maxsize=4096)  # so that a folder of many files is listed once
def _clear_abandoned(folder: Path) -> None:
    if os.name != "posix":  # elsewhere, signal 0 does more than ask
        return
    for path in folder.glob(f".{_HOST}*{PARTIAL_SUFFIX}"):
        if (match := PARTIAL.fullmatch(path.name)) and _has_ended(int(match[2], 16)):
            with suppress(OSError):
                path.unlink()


def _has_ended(process: int) -> bool:
    try:
        os.kill(process, 0)
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False
