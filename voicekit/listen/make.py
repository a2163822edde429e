"""Writing a test: a page to give to listeners, and a key to keep."""

import json
import secrets
from collections.abc import Mapping, Sequence
from math import ceil, comb
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from voicekit.errors import OutputError, SettingError
from voicekit.files import StrPath
from voicekit.inputs import guarding_inputs
from voicekit.jobs import Progress, no_progress
from voicekit.listen import key as keys
from voicekit.listen.sources import Sentence, read_sentences, shared_sentences, sound_files
from voicekit.listen.stimuli import common_rate, stimuli
from voicekit.output import OutputFolder, digest
from voicekit.pages.listen import page

PAGE = "page/index.html"
QUESTION = "Which sounds more natural?"
SECONDS_TO_CHOOSE = 3


class Made(NamedTuple):
    """The page, and how many choices and about how many minutes it asks of each listener."""

    page: Path
    choices: int
    minutes: float


def make_test(
    voices: Mapping[str, StrPath],
    output: StrPath,
    sentences: StrPath | None = None,
    *,
    question: str = QUESTION,
    repeat: int = 100,
    force: bool = False,
    progress: Progress = no_progress,
) -> Made:
    """Compare every two voices on every sentence, and `repeat` per cent of those pairs twice.

    Each voice has a name, and is a built voice, a folder of recordings or an accent. Without a file
    of `sentences`, the test takes the recordings whose names are in every folder.
    """
    if len(voices) < 2:
        raise SettingError("a test compares voices; give two or more")
    if not 0 <= repeat <= 100:
        raise SettingError(f"--repeat must be from 0 to 100, not {repeat}")
    said = read_sentences(sentences) if sentences else shared_sentences(list(voices.values()))
    with guarding_inputs(False):  # the key is read in order to be written again
        earlier = keys.read_key(output) if Path(output, keys.NAME).exists() else None
    secret = earlier.secret if earlier else secrets.token_hex(16)
    wavs, owners, shown, seconds = {}, {}, [], 0.0
    for number, versions in enumerate(_sounds(list(voices.values()), said, progress)):
        names = []
        for voice, (wav, length) in zip(voices, versions, strict=True):
            name = digest(json.dumps([secret, voice, number]).encode() + wav)[:16]
            wavs[name], owners[name] = wav, (voice, number)
            names.append(name)
            seconds += length
        # Sorted, so that no order in the page or on the disk follows the voices.
        shown.append({"text": said[number].text, "sounds": sorted(names)})
    pairs = comb(len(voices), 2) * len(said)
    repeats = ceil(pairs * repeat / 100)
    test: dict[str, object] = {"question": question, "sentences": shown, "repeats": repeats}
    identity = digest(json.dumps(test).encode())[:16]
    if earlier and earlier.test != identity and not force:
        cause = "holds another test, whose answers cannot be scored without its key"
        raise OutputError(f"{output}: {cause}; choose another --output, or give --force")
    key = keys.Key(
        identity, secret, list(voices), [each.text or each.name for each in said], owners
    )
    files: dict[str, str | bytes] = {f"page/sounds/{name}.wav": wavs[name] for name in sorted(wavs)}
    files |= {keys.NAME: key.dumps(), PAGE: page(test | {"version": keys.VERSION, "id": identity})}
    with OutputFolder(output, force, owner="listen").claim(files) as folder:
        for name, content in files.items():
            folder.write(name, content)
        folder.prune()
    each = 2 * seconds / len(wavs) + SECONDS_TO_CHOOSE
    return Made(Path(output, PAGE), pairs + repeats, (pairs + repeats) * each / 60)


def _sounds(
    sources: Sequence[StrPath], sentences: Sequence[Sentence], progress: Progress
) -> list[list[tuple[bytes, float]]]:
    """For each sentence, each voice's WAV file and its seconds."""
    with TemporaryDirectory() as scratch:
        files = [
            sound_files(source, sentences, Path(scratch, str(number)))
            for number, source in progress(enumerate(sources), len(sources), "Speaking")
        ]
        rate = common_rate([file for own in files for file in own])
        return [stimuli(versions, rate) for versions in zip(*files, strict=True)]
