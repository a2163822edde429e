"""Settling a run's inputs, so that a mistake in them is reported before anything is written."""

import os
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import voicekit
from voicekit.accent import load_accent
from voicekit.corpus import Utterance, find_corpus
from voicekit.corpus.config import CONFIG_NAME, Config, read_config
from voicekit.corpus.transcript import TIERED
from voicekit.errors import InputError, OutputError, SettingError, VoicekitWarning, unknown
from voicekit.files import StrPath
from voicekit.inputs import note_inputs
from voicekit.output import digest, file_digest
from voicekit.plan.language import Language
from voicekit.plan.settings import AUTO, DEFAULT_ACCENT, DEFAULT_OUTPUT, Settings
from voicekit.plan.speakers import describe, with_speakers


class Plan(NamedTuple):
    corpus: Path
    output: Path
    utterances: list[Utterance]
    language: Language
    channel: int | None
    """That of speakers who have none of their own. Each utterance has the one to use."""
    inputs: list[Path]
    """The accent and lexicon files."""
    announcement: str
    """Which accent was taken, and how to change it."""
    findings: list[str]
    """The layout with its counts, and then anything that was left out."""
    lists: list[Path]
    """The corpus's lists of texts, recordings and speakers."""
    undecided: tuple[str, ...] = ()
    """Speakers whose accent is to be found by the sound. Until then they have the default."""

    def files(self) -> Iterator[Path]:
        """Everything that is read."""
        yield from (self.corpus / CONFIG_NAME, *self.inputs, *self.lists)
        for utterance in self.utterances:
            yield from filter(None, (utterance.audio, utterance.transcript))


def make_plan(folder: StrPath, settings: Settings, listens: bool = False) -> Plan:
    """Only a command that `listens` for accents can take `auto` from voicekit.toml."""
    corpus = Path(folder)
    output = Path(settings.output or corpus / DEFAULT_OUTPUT)
    config = read_config(corpus)
    if settings.accent is not None:
        load_accent(settings.accent)
    found = find_corpus(corpus, settings.tiers or config.tier)
    utterances = _outside(found.utterances, corpus, output)
    utterances = with_speakers(utterances, corpus, settings, config)
    speakers = sorted({utterance.speaker for utterance in utterances if utterance.audio})
    if not (settings.accent or settings.tiers or settings.speaker_from):  # these overrule the file
        _check_speakers(utterances, speakers, config, corpus / CONFIG_NAME)
    accents = _accents(speakers, settings, config, corpus / CONFIG_NAME)
    undecided = tuple(speaker for speaker, accent in accents.items() if accent == AUTO)
    if undecided and not listens:
        cause = f'only `relabel` and `identify` can find the accent "{AUTO}"; give --accent'
        raise InputError(corpus / CONFIG_NAME, cause)
    accents |= dict.fromkeys(undecided, DEFAULT_ACCENT)
    lexicon = settings.lexicon or config.lexicon
    exceptions = settings.exceptions or config.exceptions
    language = Language(
        tuple((speaker, anchored(accent)) for speaker, accent in accents.items()),
        Path(lexicon).resolve() if lexicon else None,
        Path(exceptions).resolve() if exceptions else None,
        tuple(Path(path).resolve() for path in (*config.addenda, *settings.addenda)),
        tuple(Path(path).resolve() for path in (*config.abbreviations, *settings.abbreviations)),
    )
    inputs = list(language.files())
    language = language._replace(stamp=_stamp(language, inputs))
    for speaker in {accent: speaker for speaker, accent in accents.items()}.values():
        language.transcriber(speaker)
    announcement = _announcement(accents, settings, config, corpus / CONFIG_NAME)
    channel = settings.channels[0] if len(settings.channels) == 1 else config.channel
    findings = [describe(found.layouts, utterances), *found.remarks]
    plan = Plan(
        corpus, output, utterances, language, channel, inputs, announcement, findings, found.lists
    )
    note_inputs(plan.files())
    return plan._replace(undecided=undecided)


def configured_utterances(folder: StrPath) -> list[Utterance]:
    """Those that a plan with no options has, without loading its accents and lexicons."""
    corpus = Path(folder)
    config = read_config(corpus)
    return with_speakers(find_corpus(corpus, config.tier).utterances, corpus, Settings(), config)


def _outside(utterances: list[Utterance], corpus: Path, output: Path) -> list[Utterance]:
    """Without notes that lie in a new output folder. Later runs would skip recordings there."""
    root, folder = corpus.resolve(), output.resolve()
    if folder == root or not folder.is_relative_to(root):
        return utterances
    inside = corpus / folder.relative_to(root)
    for utterance in utterances:
        if utterance.audio and utterance.audio.is_relative_to(inside):
            raise OutputError(f"{output}: holds recordings of the corpus; choose another --output")
    return [u for u in utterances if not (u.transcript and u.transcript.is_relative_to(inside))]


def _check_speakers(
    found: list[Utterance], speakers: list[str], config: Config, path: Path
) -> None:
    for speaker in sorted({*config.speakers, *config.channels} - set(speakers)):
        error = InputError(path, unknown("speaker", speaker, filter(None, speakers)))
        unread = (u.transcript for u in found if u.problem and u.audio and u.transcript)
        if not any(file.suffix.lower() in TIERED for file in unread):
            raise error
        warnings.warn(str(error), VoicekitWarning, stacklevel=3)  # the name may be in such a file


def _accents(speakers: list[str], settings: Settings, config: Config, path: Path) -> dict[str, str]:
    if settings.accent is not None:
        return dict.fromkeys(speakers, str(settings.accent))
    for accent in sorted(filter(None, {config.accent, *config.speakers.values()} - {AUTO})):
        try:
            load_accent(accent)
        except SettingError as error:
            raise InputError(path, str(error)) from None
    return {speaker: config.accent_of(speaker) or DEFAULT_ACCENT for speaker in speakers}


def anchored(accent: str) -> str:
    """A code as it is, and a file by its whole path, since a worker has its own folder."""
    return (
        accent
        if accent.isidentifier() and not Path(accent).is_file()
        else str(Path(accent).resolve())
    )


def _stamp(language: Language, inputs: list[Path]) -> str:
    """Covers voicekit's own code and data too, so that nothing cached outlives an upgrade."""
    parts = [repr(language._replace(accents=())), *map(file_digest, inputs)]
    for folder, subfolders, names in os.walk(Path(voicekit.__file__).parent):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__"})
        for name in sorted(names):
            status = Path(folder, name).stat()
            parts.append(f"{name} {status.st_size} {status.st_mtime_ns}")
    return digest(ascii(parts).encode())


def _announcement(accents: dict[str, str], settings: Settings, config: Config, path: Path) -> str:
    if settings.accent is not None:
        overruled = f", in place of what {path} says" if config.accent or config.speakers else ""
        return f"Accent: {settings.accent}, from --accent{overruled}. `voicekit accents` lists all."
    usual = config.accent or DEFAULT_ACCENT
    if own := [f"{code} for {name}" for name, code in config.speakers.items() if name in accents]:
        rest = [f"{usual} for the rest"] if len(accents) > len(own) else []
        return f"Accents: {', '.join(own + rest)}, from {path}. Change them there or with --accent."
    if config.accent:
        return f"Accent: {usual}, from {path}. Change it there or with --accent."
    remedy = f'Change it with --accent, or with accent = "..." in {path}'
    return f"Accent: {usual} ({load_accent(usual).name}), the default. {remedy}."
