"""What `relabel` asks: each speaker's best accent, and whether the default is clearly wrong."""

from contextlib import closing

from voicekit.corpus.config import read_config
from voicekit.identify.ranking import CLEAR
from voicekit.identify.speakers import SECONDS, distinct, rank_speakers, usual_candidates
from voicekit.identify.wording import about, conclusion
from voicekit.jobs import Executor, Progress, open_executor
from voicekit.plan import Plan, Settings
from voicekit.plan.channels import with_channels
from voicekit.plan.settings import AUTO, DEFAULT_ACCENT

# The check on the default is kept short by trying one accent of each kind, on a few speakers.
_RIVALS = "edi", "bel", "dub", "gam", "rpx"
_HINT_SECONDS, _HINT_SPEAKERS = 25.0, 2


def with_best_accents(plan: Plan, settings: Settings, progress: Progress) -> Plan:
    """A speaker of whom nothing can be heard keeps the plan's accent."""
    with closing(open_executor(settings.jobs, settings.scheduler)) as executor:
        heard, _ = with_channels(plan, executor)
        if settings.accent != AUTO:
            own = [u for u in heard.utterances if u.speaker in plan.undecided]
            heard = heard._replace(utterances=own)
        candidates = distinct(usual_candidates(plan))
        rankings = rank_speakers(heard, candidates, SECONDS, executor, progress)
    accents = dict(plan.language.accents) | {
        ranking.speaker: best.accent for ranking in rankings for best in ranking.matches[:1]
    }
    lines = ["Accent: each speaker's best, from --accent auto. `voicekit identify` shows why."]
    if settings.accent != AUTO:
        lines = [plan.announcement]
    for ranking in rankings:
        kept = "" if ranking.matches else f" The accent stays {accents[ranking.speaker]}."
        lines.append(conclusion(ranking) + kept)
    language = plan.language._replace(accents=tuple(accents.items()))
    return plan._replace(language=language, announcement="\n".join(lines))


def better_than_default(plan: Plan, settings: Settings) -> str:
    """A line for the user, if nobody chose a speaker's accent and another clearly fits better."""
    if settings.accent is not None or settings.dry_run:
        return ""
    config = read_config(plan.corpus)
    usable = [u for u in plan.utterances if not (u.problem or config.accent_of(u.speaker))]
    lengths: dict[str, int] = {}
    for utterance in usable:
        lengths[utterance.speaker] = lengths.get(utterance.speaker, 0) + len(utterance.text)
    for speaker in sorted(lengths, key=lambda name: -lengths[name])[:_HINT_SPEAKERS]:
        own = plan._replace(utterances=[u for u in usable if u.speaker == speaker])
        for ranking in rank_speakers(own, [DEFAULT_ACCENT, *_RIVALS], _HINT_SECONDS, Executor()):
            scores = {match.accent: match.score for match in ranking.matches}
            if ranking.verdict in ("clear", "level") and scores[DEFAULT_ACCENT] < -CLEAR:
                best = ranking.matches[0]
                return about(
                    ranking,
                    f"the speech fits {best.accent} ({best.name}) clearly better than the default, "
                    f"{DEFAULT_ACCENT}. Try --accent auto, or see `voicekit identify`.",
                )
    return ""
