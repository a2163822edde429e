"""Running Festival and the Edinburgh Speech Tools."""

import shutil
import subprocess
from pathlib import Path

from voicekit.errors import VoicekitError

PROGRAMS = ("festival", "pda", "pitchmark")
PACKAGES = "festival festlex-cmu festlex-poslex festvox-kallpc16k speech-tools"


class ToolError(VoicekitError):
    """An outside program that is missing, or that failed."""


def require_tools(*programs: str) -> None:
    """By default, all that building a voice needs."""
    if missing := [program for program in programs or PROGRAMS if not shutil.which(program)]:
        raise ToolError(f"{', '.join(missing)}: not on PATH; on Debian, install {PACKAGES}")


def run(folder: Path, *command: object) -> str:
    """A program's output. It runs in `folder`, so that no path of the user's is an argument."""
    words = [str(word) for word in command]
    done = subprocess.run(
        words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
    )
    if done.returncode:
        said = " ".join(done.stderr.split())[-400:]
        raise ToolError(f"{words[0]} failed with status {done.returncode}: {said}")
    return done.stdout
