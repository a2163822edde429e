"""TextGrids for Praat and for tools that measure vowels."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Literal, get_args

from voicekit.errors import SettingError, unknown
from voicekit.export.selection import Labelled, Origin, Selection, Summary
from voicekit.export.symbols import STRESS_MARKS, ipa_table, word_arpabet
from voicekit.files import StrPath
from voicekit.formats import textgrid
from voicekit.jobs import Progress, no_progress
from voicekit.labelled import LabelledCorpus
from voicekit.labels import Label, TimedWord
from voicekit.phonology import NOISE
from voicekit.phonology.sampa import sampa

Notation = Literal["ipa", "sampa", "arpabet", "phones"]
TIERS = ("words", "phones", "syllables", "spelling", "utterance")


def export_textgrids(
    labelled: LabelledCorpus | StrPath,
    output: StrPath,
    *,
    notation: Notation = "ipa",
    tiers: Sequence[str] = TIERS,
    speaker: str | None = None,
    force: bool = False,
    progress: Progress = no_progress,
) -> Summary:
    """Write `output/ID.TextGrid` for each recording. Each speaker has `tiers`, in that order."""
    if notation not in get_args(Notation):
        raise SettingError(unknown("format", notation, get_args(Notation)))
    for tier in tiers or [""]:
        if tier not in TIERS:
            raise SettingError(unknown("tier", tier, TIERS))
    selection = Selection(labelled, speaker, progress)
    with selection.writing(output, "textgrid", force) as folder:
        for name, speakers in groupby(selection, lambda one: one.source.interview or one.source.id):
            grid: dict[str, list[Label]] = {}
            end = 0.0
            for one in speakers:
                origins = selection.origins(one) if notation == "arpabet" else {}
                own = _tiers(one, notation, origins)
                grid |= {one.source.tier_of(tier): own[tier] for tier in tiers}
                end = max(end, one.timed.words[-1].label.end)
            folder.write(f"{name}.TextGrid", textgrid.dumps(grid, end))
            selection.summary.written += 1
    return selection.summary


def _tiers(
    labelled: Labelled, notation: Notation, origins: Mapping[float, Origin]
) -> dict[str, list[Label]]:
    tiers: dict[str, list[Label]] = {name: [] for name in TIERS}
    for word in labelled.timed.words:
        if word.kind == "noise":
            tiers["words"].append(word.label._replace(name=f"[{NOISE}]"))
        elif word.kind == "word":
            symbols = _symbols(word, labelled, notation, origins)
            tiers["words"].append(word.label)
            tiers["phones"] += _phones(word, symbols)
            tiers["syllables"] += _syllables(word, symbols, notation)
    for passage in labelled.passages:
        for _, token in groupby(passage.words, lambda word: word.span):
            words = list(token)
            tiers["spelling"].append(_over(words, labelled.spelling(words[0])))
        tiers["utterance"].append(_over(passage.words, " ".join(passage.span.text.split())))
    return tiers


def _over(words: Sequence[TimedWord], text: str) -> Label:
    return Label(text, words[0].label.start, words[-1].label.end)


def _symbols(
    word: TimedWord, labelled: Labelled, notation: Notation, origins: Mapping[float, Origin]
) -> list[list[str]]:
    if notation == "arpabet":
        return word_arpabet(word, labelled.accent, origins)
    table = {} if notation == "phones" else ipa_table(labelled.accent)
    names = (table.get(segment.name, segment.name) for segment in word.segments)
    return [[sampa(name) if notation == "sampa" else name] for name in names]


def _phones(word: TimedWord, symbols: list[list[str]]) -> list[Label]:
    """A label with no symbol joins the one before it, and one with two is halved."""
    phones: list[Label] = []
    for (_, start, end, *_), own in zip(word.segments, symbols, strict=True):
        if not own:
            phones[-1] = phones[-1]._replace(end=end)
        edges = [start + (end - start) * n / len(own) for n in range(len(own))] + [end]
        phones += map(Label, own, edges, edges[1:])
    return phones


def _syllables(word: TimedWord, symbols: list[list[str]], notation: Notation) -> Iterator[Label]:
    labels = iter(zip(word.segments, symbols, strict=True))
    previous = None
    for syllable in word.syllables:
        own = [next(labels) for _ in syllable.segments]
        # Where ER has taken in the r of "hurry", the second syllable starts after it.
        start = own[0][0].start if own[0][1] else own[0][0].end
        if previous:
            yield previous._replace(end=start)
        names = [name for _, each in own for name in each]
        if notation in ("ipa", "sampa"):
            mark = STRESS_MARKS.get(syllable.stress, "")
            text = (sampa(mark) if notation == "sampa" else mark) + "".join(names)
        else:
            text = " ".join(names)
        previous = Label(text, start, own[-1][0].end) if names else None
    if previous:
        yield previous
