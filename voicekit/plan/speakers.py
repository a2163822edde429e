"""Settling each utterance's speaker and channel, and saying who was found."""

from collections.abc import Sequence
from pathlib import Path

from voicekit.corpus import Utterance
from voicekit.corpus.config import Config
from voicekit.corpus.speakers import SpeakerRule, speaker_name
from voicekit.errors import SettingError
from voicekit.phrases import counted
from voicekit.plan.settings import Settings

_MOST_NAMED = 6


def with_speakers(
    utterances: Sequence[Utterance], corpus: Path, settings: Settings, config: Config
) -> list[Utterance]:
    tiers = settings.tiers or config.tier
    if any(utterance.interview for utterance in utterances):
        for tier in sorted(set(tiers) - {utterance.tier for utterance in utterances}):
            raise SettingError(f"no transcript in {corpus} has a tier '{tier}'; check its spelling")
    written = settings.speaker_from or config.speaker_from
    rule = SpeakerRule.parse(written) if written else None
    known = {*config.speakers, *config.channels, *(u.speaker for u in utterances if u.interview)}
    by_tier = dict(zip(settings.tiers, settings.channels, strict=False))
    for_all = settings.channels[0] if len(settings.channels) == 1 else None

    def settled(utterance: Utterance) -> Utterance:
        if rule:
            utterance = rule.applied(utterance, corpus)
        elif utterance.tier and not utterance.interview and speaker_name(utterance.tier) in known:
            utterance = utterance._replace(speaker=speaker_name(utterance.tier))
        given = for_all or by_tier.get(utterance.tier) or config.channels.get(utterance.speaker)
        return utterance._replace(channel=given or config.channel or utterance.channel)

    return list(map(settled, utterances))


def describe(layouts: Sequence[str], utterances: Sequence[Utterance]) -> str:
    """Such as `Layout: VCTK, with 2 speakers (p225, p226) and 80 utterances.`"""
    usable = [utterance for utterance in utterances if not utterance.problem]
    speakers = sorted({utterance.speaker for utterance in usable})
    names = [
        f"{speaker[:12]}..." if speaker[24:] else speaker or "unnamed"  # Common Voice's are long
        for speaker in speakers[:_MOST_NAMED]
    ]
    who = counted(len(speakers), "speaker")
    if any(speakers):
        who += f" ({', '.join(names + ['...'] * (len(speakers) > _MOST_NAMED))})"
    what = counted(len(usable), "utterance")
    if intervals := sum(len(utterance.spans) for utterance in usable):
        what += f" ({counted(intervals, 'timed interval')})"
    if unusable := len(utterances) - len(usable):
        what += f"; {unusable:,} more cannot be used"
    return f"Layout: {' and '.join(layouts)}, with {who} and {what}."
