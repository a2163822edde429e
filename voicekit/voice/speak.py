"""Speaking many texts with one start of Festival."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from voicekit.files import read_bytes
from voicekit.formats.scheme import quote
from voicekit.output import write_bytes, write_text
from voicekit.voice.tools import run


def speak(voice: Path, texts: Mapping[Path, str]) -> None:
    """Write each text to its WAV file, in the voice that the Scheme file `voice` selects."""
    script = [f"(load {quote(str(voice.resolve()))})"]
    for number, text in enumerate(texts.values()):
        script.append(f'(utt.save.wave (SynthText {quote(text)}) "{number}.wav" \'riff)')
    with tempfile.TemporaryDirectory() as name:
        write_text(Path(name, "speak.scm"), "\n".join(script))
        run(Path(name), "festival", "-b", "speak.scm")
        for number, path in enumerate(texts):
            write_bytes(path, read_bytes(Path(name, f"{number}.wav")))
