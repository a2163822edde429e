"""The sentences of a test, and each voice's sound file for each."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import Transcriber, accent_codes
from voicekit.corpus import Utterance
from voicekit.errors import InputError, InputErrors, SettingError
from voicekit.files import StrPath, read_lines
from voicekit.formats import prompts
from voicekit.plan import configured_utterances


class Sentence(NamedTuple):
    text: str
    name: str = ""
    """That of its recordings, if it is known."""


def read_sentences(path: StrPath) -> list[Sentence]:
    """A sentence a line, or a Festival prompt list."""
    lines = [line for _, line in read_lines(path, comments=("#", ";"))]
    if not lines:
        raise InputError(path, "has no sentences; write one on each line")
    if not re.match(r'\(\s*\S+\s+["“]', lines[0]):
        return [Sentence(line) for line in lines]
    listed = prompts.read(path)
    if faults := [prompt.fault for prompt in listed if prompt.fault]:
        raise InputErrors(faults)
    return [Sentence(prompt.text, prompt.id) for prompt in listed]


def shared_sentences(sources: Sequence[StrPath]) -> list[Sentence]:
    """The names that every folder of recordings has, with their transcripts if there are any."""
    folders = [Path(source) for source in sources if _has_recordings(source)]
    found = [_recordings(folder) for folder in folders]
    if not found:
        raise SettingError("the voices need something to say; give --sentences FILE")
    sentences = [
        Sentence(next((each[name].text for each in found if each[name].text), "").strip(), name)
        for name in found[0]
        if all(name in each for each in found)
    ]
    if not sentences:
        listed = " and ".join(map(str, folders))
        raise SettingError(f"{listed} have no recording of the same name; give --sentences FILE")
    if len(folders) < len(sources) and not all(sentence.text for sentence in sentences):
        cause = "lacks transcripts for the voices to say; give --sentences FILE"
        raise InputError(folders[0], cause)
    return sentences


def sound_files(source: StrPath, sentences: Sequence[Sentence], scratch: Path) -> list[Path]:
    """A file for each sentence: a recording, or speech that is made in `scratch`."""
    if _has_recordings(source):
        return _matched(Path(source), sentences)
    from voicekit.voice import Speaker

    is_voice = Path(source).is_dir()
    speaker = Speaker.of_voice(source) if is_voice else Speaker(Transcriber.load(source))
    files = [scratch / f"sentence {number}.wav" for number in range(1, len(sentences) + 1)]
    speaker.say_each(zip(files, (sentence.text for sentence in sentences), strict=True))
    return files


def _has_recordings(source: StrPath) -> bool:
    """Whether it is a folder of recordings, and not a voice or an accent."""
    path = Path(source)
    if path.is_dir():
        return not any(path.glob("*.scm"))
    if str(source) in accent_codes() or (path.suffix == ".toml" and path.is_file()):
        return False
    cause = "is not a folder" if path.exists() else "no such folder"
    raise InputError(path, f"{cause}; give a voice, a folder of recordings, or an accent")


def _recordings(folder: Path) -> dict[str, Utterance]:
    """By file name without its suffix, and with 2 before 10. A name used twice keeps its path."""
    found = [(one.audio.stem, one) for one in configured_utterances(folder) if one.audio]
    counts = Counter(stem for stem, _ in found)
    named = {stem if counts[stem] == 1 else one.id: one for stem, one in found}
    order = sorted(named, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(20), name))
    return {name: named[name] for name in order}


def _words(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.casefold()))


def _matched(folder: Path, sentences: Sequence[Sentence]) -> list[Path]:
    """By name, or else by transcript. With neither to go by, in the order of their names."""
    recordings = _recordings(folder)
    by_words: Mapping[str, Utterance] = {
        _words(one.text): one for one in reversed(recordings.values()) if one.text
    }
    if not by_words and not any(sentence.name for sentence in sentences):
        if len(recordings) != len(sentences):
            counts = f"has {len(recordings)} recordings for {len(sentences)} sentences"
            raise InputError(folder, f'{counts}; name each in --sentences, as ( name "Text." )')
        return [one.audio for one in recordings.values() if one.audio]
    files = []
    for text, name in sentences:
        one = recordings.get(name) or by_words.get(_words(text))
        if not one or not one.audio:
            named = f"named {name}, nor one " if name else ""
            raise InputError(folder, f'has no recording {named}whose transcript is "{text}"')
        files.append(one.audio)
    return files
