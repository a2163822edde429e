"""Giving each speaker of a timed transcript a channel, where the settings do not."""

from voicekit.corpus import Utterance
from voicekit.corpus.channels import find_channels
from voicekit.jobs import Executor
from voicekit.plan.inputs import Plan


def with_channels(plan: Plan, executor: Executor) -> tuple[Plan, list[str]]:
    """It listens to the recordings, so it is no part of `make_plan`. Also gives any warnings."""
    recordings: dict[str, list[Utterance]] = {}
    for u in sorted(plan.utterances, key=lambda utterance: utterance.place):
        if u.spans and u.audio and not u.problem:
            recordings.setdefault(u.interview or u.id, []).append(
                u._replace(audio=u.audio.absolute())
            )
    unsettled = {n: each for n, each in recordings.items() if not all(u.channel for u in each)}
    if not unsettled:
        return plan, []
    found = executor.map(find_channels, list(unsettled.values()))
    chosen: dict[str, int | None] = {}
    notes: dict[str, str] = {}
    remarks = []
    for (name, speakers), (channels, remark) in zip(unsettled.items(), found, strict=True):
        chosen.update(zip((speaker.id for speaker in speakers), channels, strict=True))
        if remark:
            remarks.append(f"{name}: {remark}")
            notes.update((speaker.id, remark) for speaker in speakers)
    utterances = [
        u._replace(channel=chosen[u.id]).with_note(notes[u.id]) if u.id in notes else u
        for u in plan.utterances
    ]
    return plan._replace(utterances=utterances), remarks
