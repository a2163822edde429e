"""The names that voicekit may write under, and those that it keeps for itself."""

from pathlib import PureWindowsPath

STATE_FOLDER = ".voicekit"
"""Where `relabel` keeps its own records, which marks a folder as its output."""
VOICE_MARKER = ".voicekit-voice"
"""Marks a folder as a voice, whose sound is no part of any corpus."""
OUTPUT_FOLDERS = ("lab", "textgrid", "utt", "model", "speakers", "report")
# A file system allows 255 bytes a name, and `.TextGrid` has to fit too.
MAX_NAME_BYTES = 240


def is_safe(name: str) -> bool:
    """Whether `name`, as a relative path, stays inside its folder and is not hidden there."""
    parts = name.replace("\\", "/").split("/")
    return not PureWindowsPath(name).root and all(
        part
        and not part.startswith(".")
        and "\0" not in part
        and len(part.encode("utf-8", "replace")) <= MAX_NAME_BYTES
        for part in parts
    )
