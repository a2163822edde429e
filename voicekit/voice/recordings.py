"""One speaker's labelled recordings: those that go into a voice, and why the others do not."""

import warnings
from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus.walk import AUDIO_SUFFIXES
from voicekit.errors import InputError, SettingError, VoicekitError, VoicekitWarning, unknown
from voicekit.jobs import Progress
from voicekit.labelled import FAILED, OK, LabelledCorpus, Status
from voicekit.labelled.manifest import NAME as MANIFEST
from voicekit.plan import Settings
from voicekit.plan.settings import DEFAULT_OUTPUT
from voicekit.relabel import relabel
from voicekit.voice.stretches import Stretch, stretches

_SAMPLE, _MOST_UNEXPLAINED = 20, 0.05


class Labels(NamedTuple):
    corpus: LabelledCorpus
    corrected: LabelledCorpus | None = None
    """Labels that take the place of the corpus's own, for the utterances that they cover."""


class Recordings(NamedTuple):
    stretches: list[Stretch]
    statuses: dict[str, Status]
    """Of each of the speaker's recordings, whether it is used or not."""


def open_labels(
    source: Path,
    labels: Path | None,
    corpus: Path | None,
    settings: Settings,
    announce: Callable[[str], None],
    progress: Progress,
) -> Labels:
    """The labels that exist; or else new ones, which `relabel` writes to `settings.output`."""
    if not source.exists():
        raise InputError(source, "does not exist")
    if corpus:  # `source` holds labels alone
        has_own = any((source / name).is_dir() for name in ("lab", "textgrid"))
        if has_own and not labels and not (corpus / MANIFEST).is_file():
            return Labels(LabelledCorpus.open(source, None, corpus, settings))
        source, labels = corpus, labels or (source / "lab" if has_own else source)
    if not (source / MANIFEST).is_file():
        assert settings.output
        if _is_usable(earlier := source / DEFAULT_OUTPUT, settings.output, settings):
            announce(f"Using the labels in {earlier}. If the corpus has changed, relabel it first.")
            source = earlier
        elif labels:  # the statuses and rates of an earlier build are not those of these labels
            return Labels(LabelledCorpus.open(labels, labels, source, settings))
        else:
            _label(source, settings, announce, progress)
            return Labels(LabelledCorpus.open(settings.output))
    elif settings.accent and not _is_in_accent(source, settings):
        raise SettingError(f"{source}: is labelled, which settles the accent; leave out --accent")
    own = LabelledCorpus.open(source, settings=replace(settings, accent=None))
    return Labels(own, LabelledCorpus.open(source, labels, None, settings) if labels else None)


def _is_in_accent(folder: Path, settings: Settings) -> bool:
    accents = {name for _, name in LabelledCorpus.open(folder).manifest.language.accents}
    return accents <= {str(settings.accent), str(Path(settings.accent or "").resolve())}


def _is_usable(earlier: Path, own: Path, settings: Settings) -> bool:
    """Whether the user's run of `relabel`, which may hold corrections, is what is asked for."""
    if (own / MANIFEST).exists() or not (earlier / MANIFEST).is_file():
        return False
    return not settings.accent or _is_in_accent(earlier, settings)


def _label(
    corpus: Path, settings: Settings, announce: Callable[[str], None], progress: Progress
) -> None:
    sounds = (
        p.relative_to(corpus) for p in corpus.rglob("*") if p.suffix.lower() in AUDIO_SUFFIXES
    )
    has_sound = any(not path.parts[0].startswith(".") for path in sounds)
    if not has_sound and (corpus.is_file() or any(corpus.rglob("*.lab"))):
        raise InputError(corpus, "has labels but no recordings; name their corpus with --corpus")
    done = relabel(corpus, settings, announce=announce, progress=progress)
    counts = f"{done.ok} ok, {done.suspect} suspect, {done.failed} failed"
    announce(f"Labelled: {counts}. See {done.output / 'report.html'}")


def choose(
    labels: Labels,
    speaker: str,
    usable: Collection[str],
    keep_out: Collection[str],
    progress: Progress,
) -> Recordings:
    """The speech of the recordings whose status is among `usable`, except those kept out."""
    corpus, corrected = labels
    others = {name for name, whose in corpus.speakers.items() if whose != speaker}
    for name in sorted(set(keep_out) - corpus.statuses.keys()):
        raise SettingError(f"--keep-out: {unknown('recording', name, corpus.statuses)}")
    others.update(keep_out)
    statuses = {name: status for name, status in corpus.statuses.items() if name not in others}
    found: list[Stretch] = []
    own = [one for one in corpus.utterances.values() if one.id in statuses]
    for one in progress(iter(own), len(own), "Reading labels"):
        source = corpus
        if corrected and one.id in (corrected.given or ()) and statuses[one.id].name != FAILED:
            source, statuses[one.id] = corrected, Status(OK)
        if one.audio and statuses[one.id].name in usable:
            try:
                utterance = source.timed(one.id)
            except VoicekitError as error:
                statuses[one.id] = Status(FAILED, str(error))
            else:
                found += stretches(one.id, utterance, one.audio, one.channel)
    given = corrected or corpus
    for name in sorted((given.given or {}).keys() - corpus.utterances.keys()):
        statuses[name] = Status(FAILED, f"{given.source} has labels for it, but no text is known")
    if given.given is not None or not (given.folder / MANIFEST).is_file():
        names = dict.fromkeys(s.id for s in found if given.given is None or s.id in given.given)
        _check_accent(given, speaker, list(islice(names, _SAMPLE)))
    return Recordings(found, statuses)


def _check_accent(labels: LabelledCorpus, speaker: str, names: Collection[str]) -> None:
    """Labels from another tool do not say which accent they are in."""
    results = list(map(labels.reconciled, names))
    odd = sum(len(each.unexplained) for each in results)
    if odd > _MOST_UNEXPLAINED * (total := sum(len(each.utterance.segments) for each in results)):
        code = labels.transcriber(speaker).accent.code
        cause = f"{odd / total:.0%} of its labels do not fit the accent {code}"
        message = f"{labels.source}: {cause}; if they are in another, give it with --accent"
        warnings.warn(message, VoicekitWarning, stacklevel=4)
