"""A UniSyn diphone voice from a recorded word-list, and a report of what to record again."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from voicekit.accent import Accent
from voicekit.corpus.layouts.festival import spaced_words
from voicekit.files import StrPath, read_bytes
from voicekit.formats import tsv
from voicekit.labels.utterance import Segment, Utterance
from voicekit.output import write_bytes, write_text
from voicekit.phonology import KEYSYMBOLS, SILENCE, Syllable
from voicekit.voice.outliers import Oddness, oddness
from voicekit.voice.takes import Take
from voicekit.voice.tools import run
from voicekit.wordlist.diphones import Diphones

ODD_LENGTH, ODD_SOUND = 3.0, 2.2
"""Past either, a phone is taken to be badly aligned."""
SHORTEST = 0.02
CLOSURE = 0.12
"""The longest silence, in seconds, that is taken for the closure of a stop."""
SILENT_HALF = 0.08
"""Seconds of silence in a diphone that has one."""
_GROUP = """
(us_db_select
 (us_diphone_init '((name new) (index_file "index") (grouped "false")
                    (coef_dir ".") (coef_ext ".pm") (sig_dir ".") (sig_ext ".wav"))))
(us_make_group_file "group" '((track_file_format "est_binary") (sig_file_format "snd")
                              (sig_sample_format "short")))
"""


class Cut(NamedTuple):
    """One example of a diphone. The best sorts first."""

    doubt: str
    cost: float
    id: str
    stem: str
    times: tuple[float, float, float]


class Finding(NamedTuple):
    """A row of `diphones.tsv`."""

    diphone: str
    status: str
    """`ok`; `borrowed` from another prompt; `doubtful`; or `missing`."""
    id: str
    prompt: str
    reason: str
    source: str
    """The recording that the voice takes it from."""

    @property
    def is_fault(self) -> bool:
        return self.status in ("missing", "doubtful")


def read_wordlist(path: StrPath) -> list[dict[str, str]]:
    return tsv.read(path, required=("id", "diphone", "prompt"))


def find_cuts(
    takes: Sequence[Take], accent: Accent, doubts: Mapping[str, str]
) -> dict[str, list[Cut]]:
    """Every example of every diphone, whether or not it was asked for."""
    takes = [
        take._replace(stretch=take.stretch._replace(utterance=_with_closures(take.utterance)))
        for take in takes
    ]
    diphones = Diphones(accent)
    cuts: dict[str, list[Cut]] = {}
    for take, scores in zip(takes, oddness(takes), strict=True):
        names = _names(take, accent, diphones)
        for name, cut in _cuts(take, names, scores, doubts[take.stretch.id]):
            cuts.setdefault(name, []).append(cut)
    return cuts


def group_file(takes: Sequence[Take], cuts: Mapping[str, list[Cut]], rate: int) -> bytes:
    """UniSyn's database, which holds the best example of each diphone and no other sound."""
    # Silence after silence is for text with nothing to say.
    best = {"#-#": Cut("", 0, "", takes[0].stem, (0.02, 0.04, 0.06))}
    best |= {name: min(examples) for name, examples in sorted(cuts.items())}
    header = f"EST_File index\nDataType ascii\nNumEntries {len(best)}\nIndexName new\n"
    index = (
        f"{name} {cut.stem} {' '.join(f'{time:.4f}' for time in cut.times)}\n"
        for name, cut in best.items()
    )
    used = {cut.stem for cut in best.values()}
    with tempfile.TemporaryDirectory() as folder:
        for take in takes:
            for file, content in take.files(rate).items() if take.stem in used else ():
                write_bytes(Path(folder, file), content)
        write_text(Path(folder, "index"), "".join([header, "EST_Header_End\n", *index]))
        write_text(Path(folder, "group.scm"), _GROUP)
        run(Path(folder), "festival", "-b", "group.scm")
        return read_bytes(Path(folder, "group"))


def median_pitch(takes: Sequence[Take]) -> float:
    return float(np.exp(np.nanmedian(np.concatenate([take.frames[:, -1] for take in takes]))))


def _with_closures(utterance: Utterance) -> Utterance:
    """A short silence before a stop is its closure, though the aligner may call it a pause."""
    words = list(utterance.words[:1])
    for word in utterance.words[1:]:
        gap, (first, *others) = words[-1].label, word.syllables
        is_short = len(words) > 1 and words[-1].kind == "pause" and gap.end - gap.start < CLOSURE
        if is_short and has_closure(first.segments[0]):
            words.pop()
            segments = (first.segments[0]._replace(start=gap.start), *first.segments[1:])
            word = word._replace(syllables=(first._replace(segments=segments), *others))
        words.append(word)
    return utterance._replace(words=tuple(words))


def has_closure(segment: Segment) -> bool:
    phone = KEYSYMBOLS.get(segment.name)
    return phone is not None and not phone.features.isdisjoint({"stop", "affricate"})


def _names(take: Take, accent: Accent, diphones: Diphones) -> Iterator[str]:
    """Of each segment and the next, with clusters marked as the word-list marks them."""
    before = ""
    for word in take.utterance.words:
        for stress, segments in word.syllables:
            phones = tuple(segment.name for segment in segments)
            yield from [f"{before}-{phones[0]}"] if before else []
            if accent.phones.keys() >= set(phones):
                yield from diphones.within[Syllable(phones, stress)]
            else:
                yield from map("-".join, pairwise(phones))
            before = phones[-1]


def _cuts(
    take: Take, names: Iterable[str], scores: Sequence[Oddness], doubt: str
) -> Iterator[tuple[str, Cut]]:
    pairs = pairwise(zip(take.utterance.segments, scores, strict=True))
    for name, ((a, odd_a), (b, odd_b)) in zip(names, pairs, strict=True):
        start = max(_middle(a), a.end - SILENT_HALF) if a.name == SILENCE else _middle(a)
        end = min(_middle(b), b.start + SILENT_HALF) if b.name == SILENCE else _middle(b)
        # The most ordinary examples join best. A long one can be shortened, so it costs less.
        cost = sum(odd.sound + abs(odd.length - 0.5) / 4 for odd in (odd_a, odd_b))
        fault = doubt or _doubt(a, odd_a) or _doubt(b, odd_b)
        yield name, Cut(fault, cost, take.stretch.id, take.stem, (start, a.end, end))


def _middle(segment: Segment) -> float:
    """Where diphones join: for a stop, in the closure, so that the burst stays in one piece."""
    return segment.start + (segment.end - segment.start) / (3 if has_closure(segment) else 2)


def _doubt(segment: Segment, odd: Oddness) -> str:
    seconds = segment.end - segment.start
    if seconds < SHORTEST or abs(odd.length) > ODD_LENGTH:
        return f"{segment.name} lasts {seconds * 1000:.0f} ms"
    if odd.sound > ODD_SOUND:
        return f"{segment.name} sounds unlike its other examples"
    return ""


def recordings_of(rows: list[dict[str, str]], texts: Mapping[str, str]) -> list[str]:
    """The id of each row's recording: its own, or else that of a long take with its prompt."""
    listed = {row["id"] for row in rows}
    takes = {name: spaced_words(text) for name, text in texts.items() if name not in listed}

    def recording(row: dict[str, str]) -> str:
        holders = (name for name, text in takes.items() if spaced_words(row["prompt"]) in text)
        return row["id"] if row["id"] in texts else next(holders, row["id"])

    return list(map(recording, rows))


def finding(
    row: dict[str, str], recording: str, examples: list[Cut], reasons: Mapping[str, str]
) -> Finding:
    """For a row of the word-list. `reasons` has the doubt, if any, about each recording."""
    own = min((cut for cut in examples if cut.id == recording), default=None)
    reason = reasons.get(recording, "not recorded") or "the prompt was said another way"
    reason = own.doubt if own else reason
    best = min(examples, default=None)
    status = "doubtful" if best and best.doubt else "borrowed" if reason else "ok"
    status = status if best else "missing"
    return Finding(
        row["diphone"], status, row["id"], row["prompt"], reason, best.id if best else ""
    )
