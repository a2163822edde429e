"""Checking the length that a header states against the file itself."""

import re
from functools import reduce
from mmap import mmap

from voicekit.corpus.sound.source import Stream

WIDTHS = {"PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4, "DOUBLE": 8} | dict.fromkeys(
    ("PCM_S8", "PCM_U8", "ULAW", "ALAW"), 1
)
"""The bytes of a sample that is not compressed."""
SLACK_SECONDS = 0.05

_STARTS = {
    b"fLaC": re.compile(rb"fLaC[\0\x80]\0\0\x22"),
    b"OggS": re.compile(rb"OggS\0\x02\0{8}"),
    b"RIFF": re.compile(rb"RIFF....WAVE(?:fmt |JUNK|bext|LIST)", re.S),
    b"FORM": re.compile(rb"FORM....AIF[FC]", re.S),
    b"NIST": re.compile(rb"NIST_1A\n"),
}
# Recorders that write to a pipe cannot go back to the header, and leave about 2**31 or 2**32 there.
_UNKNOWN_SIZES = (range(0x7FFF0000, 0x80010000), range(0xFFFF0000, 2**64))
_SHORTFALL = re.compile(r"(?:data|SSND|Data Size|riff|Riff size) *: (\d+) \(should be (\d+)\)")
_TAG = re.compile(rb"\0{0,7}(?:ID3|TAG|APETAGEX|LIST|list|junk|levl|bext|id3 |iXML)")
_CHUNK = re.compile(rb"\0?[A-Za-z_][\w ]{3}(....)", re.S)
_FLAC_FRAME = re.compile(rb"\xff[\xf8\xf9]")


def is_cut_short(sound: Stream, head: bytes) -> bool:
    """Whether the header promises more than there is, which libsndfile only logs."""
    if sound.format == "NIST":
        count = re.search(rb"sample_count -i (\d+)", head)
        return count is not None and int(count[1]) > sound.frames
    if sound.format == "OGG":
        return "lacks an end-of-stream" in sound.extra_info or sound.frames > 2**62
    return any(
        int(promised) > int(found) + 64 and not any(int(promised) in r for r in _UNKNOWN_SIZES)
        for promised, found in _SHORTFALL.findall(sound.extra_info)
    )


def has_spare_bytes(sound: Stream, size: int) -> bool:
    """Whether a file of plain samples has room for more of them than its header counts."""
    width = WIDTHS.get(sound.subtype, 0) * sound.channels if sound.format != "FLAC" else 0
    return bool(width and size > width * (sound.frames + SLACK_SECONDS * sound.samplerate))


def later_starts(data: mmap, first: int) -> list[int]:
    """Where other files begin that were joined to this one, as by `cat`."""
    if not (start := _STARTS.get(kind := data[first : first + 4])):
        return []
    size = 0
    if kind in (b"RIFF", b"FORM"):  # their size saves a search through a long recording
        size = int.from_bytes(data[first + 4 : first + 8], "little" if kind == b"RIFF" else "big")
    after = first + (size if 0 < size <= len(data) else 1)
    return [found.start() for found in start.finditer(data, after)]


def is_sound_at(data: mmap, at: int, end: int) -> bool:
    """Whether what follows the counted samples is more of them, and not tags or padding."""
    if _TAG.match(data, at, end) or not re.compile(rb"[^\0]").search(data, at, end):
        return False
    chunk = _CHUNK.match(data, at, end)
    return not chunk or min(int.from_bytes(chunk[1]), int.from_bytes(chunk[1][::-1])) > end - at


def flac_runs_on(data: mmap, first: int, end: int, frames: int) -> bool:
    """Whether a FLAC stream's last block ends after the `frames` that its header states."""
    block = int.from_bytes(data[first + 10 : first + 12])
    longest = int.from_bytes(data[first + 15 : first + 18]) or 2**16
    tail = data[max(first, end - longest - 256) : end]
    for found in reversed(list(_FLAC_FRAME.finditer(tail))):
        if place := _flac_block(tail[found.start() : found.start() + 16]):
            number, length = place
            return number * (1 if found[0][1] & 1 else block) + length > frames
    return False


def _flac_block(head: bytes) -> tuple[int, int] | None:
    """The number and length of a block, if these bytes are a header with the right checksum."""
    head = head.ljust(16, b"\0")
    code, rate_code, ones = head[2] >> 4, head[2] & 15, 8 - (head[4] ^ 255).bit_length()
    at = 4 + max(ones, 1)  # the number is coded as in UTF-8
    number = reduce(lambda n, byte: n << 6 | byte & 63, head[5:at], head[4] & 127 >> ones)
    extra = {6: 1, 7: 2}.get(code, 0)
    usual = 192 if code < 2 else 144 << code if code < 6 else 1 << code
    length = int.from_bytes(head[at : at + extra]) + 1 if extra else usual
    checksum = 0
    for byte in head[: at + extra + {12: 1, 13: 2, 14: 2}.get(rate_code, 0) + 1]:
        checksum ^= byte
        for _ in range(8):
            checksum = (checksum << 1 ^ (7 if checksum & 128 else 0)) & 255
    return None if checksum or not code else (number, length)
