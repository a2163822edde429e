"""What phones and cameras write, decoded by the ffmpeg program."""

import re
import shutil
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from voicekit.corpus.sound.source import CUT_SHORT, Samples
from voicekit.errors import InputError

SIGNATURE = re.compile(
    rb"....(?:ftyp|moov|mdat|wide)|\x1aE\xdf\xa3|0&\xb2u|#!AMR|RIFF....AVI |\xff[\xf0\xf1\xf8\xf9]",
    re.S,
)
"""How MP4 and its kin, WebM, WMA, AMR, AVI and AAC begin."""
# No playlists, since they would have ffmpeg open other files.
_FORMATS = "mov,matroska,asf,amr,avi,aac,mpegts,mp3,ogg,wav,caf,aiff,nistsphere"
_ENDS_EARLY = re.compile(r"partial file|ended prematurely|moov atom not found")
_BLOCK_FRAMES = 2**16


def decode(path: Path) -> Iterator[tuple[int, Samples]]:
    """The first sound track, in blocks with their rate, on the clock of any picture."""
    if not (program := shutil.which("ffmpeg")):
        remedy = "install it (apt install ffmpeg, or brew install ffmpeg), or convert it to WAV"
        raise InputError(path, f"needs ffmpeg to be read; {remedy}")
    command = [
        *(program, "-nostdin", "-v", "error", "-xerror"),
        *("-protocol_whitelist", "file", "-format_whitelist", _FORMATS),
        *("-i", f"file:{path.absolute()}", "-map", "0:a:0", "-map_metadata", "-1"),
        *("-af", "aresample=async=1:first_pts=0", "-c:a", "pcm_f32be", "-f", "au", "-"),
    ]
    with tempfile.TemporaryFile() as log:
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log) as process:
            assert process.stdout
            if len(header := process.stdout.read(24)) == 24:
                _, offset, _, _, rate, channels = struct.unpack(">6I", header)
                process.stdout.read(offset - 24)
                while data := process.stdout.read(4 * channels * _BLOCK_FRAMES):
                    block = np.frombuffer(data, ">f4", len(data) // (4 * channels) * channels)
                    yield rate, block.astype(np.float32).reshape(-1, channels)
        log.seek(0)
        said = log.read(2**16).decode(errors="replace")
    if "matches no streams" in said:
        raise InputError(path, "has no sound track")
    if _ENDS_EARLY.search(said) or (process.returncode and header):
        raise InputError(path, CUT_SHORT)
    if process.returncode:
        raise InputError(path, "is not audio that ffmpeg can read; convert it to WAV or FLAC")
