"""Ranking the accents for each speaker of a corpus."""

import threading
import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from functools import lru_cache
from math import inf
from typing import NamedTuple

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.definition import read_layers
from voicekit.align import warm_up
from voicekit.corpus import Utterance
from voicekit.errors import InputError, SettingError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.identify.candidates import Candidate
from voicekit.identify.ranking import Ranking, rank
from voicekit.identify.sample import Piece, pieces
from voicekit.identify.sites import survey
from voicekit.identify.words import NEUTRAL
from voicekit.jobs import Executor, Progress, no_progress, open_executor
from voicekit.output import file_digest
from voicekit.plan import Language, Plan, Settings, make_plan
from voicekit.plan.channels import with_channels
from voicekit.plan.inputs import anchored

SECONDS = 60.0
# A cluster's workers have threads, and neither a transcriber nor catching warnings allows for them.
_ONE_AT_A_TIME = threading.Lock()


class _Task(NamedTuple):
    speaker: str
    pieces: Sequence[Piece]
    language: Language
    accents: tuple[tuple[str, str], ...]
    """Each candidate as the user wrote it, and as a worker finds it."""
    ranked: int | None
    seconds: float


def identify(
    corpus: StrPath,
    settings: Settings | None = None,
    *,
    accents: Sequence[StrPath] = (),
    only: bool = False,
    seconds: float = SECONDS,
    announce: Callable[[str], None] = lambda message: None,
    progress: Progress = no_progress,
) -> list[Ranking]:
    """Rank the accents for each speaker, from about so many `seconds` of each. It writes nothing.

    The candidates are `accents`, and unless `only` those, the built-in ones and any that the
    corpus's voicekit.toml names. `settings` say how the corpus is read, as for `relabel`.
    """
    if not 0 < seconds < inf:
        raise SettingError("--seconds must be a number above 0")
    if only and not accents:
        raise SettingError("--only needs the accents to rank; give each with --accent")
    settings = replace(settings or Settings(), accent=None)
    plan = make_plan(corpus, settings, listens=True)
    given = distinct(map(str, accents))
    for name in given:
        load_accent(name)  # so that a mistake in it is reported before the work
    candidates = distinct([*given, *usual_candidates(plan)])
    for line in plan.findings:
        announce(line)
    with closing(open_executor(settings.jobs, settings.scheduler)) as executor:
        plan, remarks = with_channels(plan, executor)
        for remark in remarks:
            warnings.warn(remark, VoicekitWarning, stacklevel=2)
        ranked = len(given) if only else None
        rankings = rank_speakers(plan, candidates, seconds, executor, progress, ranked)
    if not any(ranking.matches for ranking in rankings):
        problems = [problem for ranking in rankings for problem in ranking.problems]
        problems += [utterance.problem for utterance in plan.utterances if utterance.problem]
        example = "".join(f": {problem}" for problem in problems[:1])
        raise InputError(plan.corpus, f"has no recording with a usable transcript{example}")
    return rankings


def usual_candidates(plan: Plan) -> list[str]:
    """The files that voicekit.toml names, which so win a tie, and then the built-in accents."""
    codes = accent_codes()
    return [*sorted({name for _, name in plan.language.accents} - {*codes}), *codes]


def distinct(accents: Iterable[str]) -> list[str]:
    """Each once, however it is written."""
    found: dict[object, str] = {}
    for name in accents:
        found.setdefault(read_layers(name)[-1].path.resolve(), name)
    return list(found.values())


def rank_speakers(
    plan: Plan,
    accents: Sequence[str],
    seconds: float,
    executor: Executor,
    progress: Progress = no_progress,
    ranked: int | None = None,
) -> list[Ranking]:
    """For each speaker, in order of name. Only the first so many accents are `ranked`, if given."""
    named = tuple((name, anchored(name)) for name in accents)
    files = Language(tuple(pair for pair in named if not pair[1].isidentifier())).files()
    stamp = " ".join([plan.language.stamp, *map(file_digest, files)])
    language = plan.language._replace(accents=(), stamp=stamp)
    spoken: dict[str, list[Utterance]] = {}
    for utterance in plan.utterances:
        if utterance.audio and not utterance.problem:
            spoken.setdefault(utterance.speaker, []).append(utterance)
    most = int(4 * seconds) + 1  # enough, even if each is only a word
    tasks = [
        _Task(name, pieces(spoken[name])[:most], language, named, ranked, seconds)
        for name in sorted(spoken)
    ]
    executor.preload(warm_up)
    return list(progress(executor.map(_rank_speaker, tasks), len(tasks), "Listening"))


def _rank_speaker(task: _Task) -> Ranking:
    with _ONE_AT_A_TIME:
        neutral, candidates = load_candidates(
            task.language, tuple(path for _, path in task.accents)
        )
        found = survey(task.pieces, neutral, candidates, task.seconds)
    named = [(name, each.name) for (name, _), each in zip(task.accents, candidates, strict=True)]
    return rank(task.speaker, found, named[: task.ranked])


@lru_cache(maxsize=2)
def load_candidates(
    language: Language, accents: tuple[str, ...]
) -> tuple[Transcriber, list[Candidate]]:
    """The neutral accent, and these."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", VoicekitWarning)  # the plan has warned of the addenda
        neutral = language.plain_transcriber(NEUTRAL)
        transcribers = (
            Transcriber(load_accent(accent), neutral.lexicon, language.exceptions)
            for accent in accents
        )
        return neutral, [Candidate(transcriber, neutral.lexicon) for transcriber in transcribers]
