"""Noticing that a recording's channels hold different speech, and finding whose each is."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from voicekit.corpus.audio import channel_powers, probe
from voicekit.corpus.utterance import Utterance
from voicekit.errors import InputError

FRAME = 0.05
LEAD = 4.0
"""A channel leads in a frame where it has this many times the power of any other: 6 dB."""
SPEECH_RANGE = 100.0
"""A frame is speech if it is within 20 dB of its channel's loud frames."""
LIVE_RANGE = 100.0
"""A channel whose loud frames are 20 dB below another's has no speaker of its own."""
OWN_SHARE = 0.25
"""A channel has speech of its own if it leads in this share of the frames where it has speech."""
CLEARLY = 1.5
"""How much better one channel must match a speaker's intervals than the next."""


def _leads(path: Path) -> dict[int, NDArray[np.bool_]]:
    """The frames in which each channel leads. Empty unless several have speech of their own."""
    if probe(path).channels == 1 or not len(powers := channel_powers(path, FRAME)):
        return {}
    loud = np.quantile(powers, 0.99, axis=0)
    speech = (powers > loud / SPEECH_RANGE) & (loud > loud.max() / LIVE_RANGE)
    ahead = speech & (powers > LEAD * np.sort(powers, axis=1)[:, -2:-1])
    # A speaker also leaks into the other's microphone, so count only frames near the loudest there.
    enough = np.maximum(OWN_SHARE * (powers > loud / LEAD).sum(axis=0), 0.25 / FRAME)
    own = np.flatnonzero(ahead.sum(axis=0) >= enough)
    return {int(channel) + 1: ahead[:, channel] for channel in own} if len(own) > 1 else {}


def mixing_warning(utterance: Utterance, audio: Path) -> list[str]:
    """For a transcript with no times, which cannot tell whose channel is whose."""
    if utterance.channel or utterance.spans or not _leads(audio):
        return []
    return ["its channels hold different speech, and are mixed; choose one with --channel"]


def find_channels(speakers: Sequence[Utterance]) -> tuple[list[int | None], str]:
    """A channel for each speaker of one recording, and a warning if any had to be guessed."""
    channels = [speaker.channel for speaker in speakers]
    try:
        leads = _leads(speakers[0].audio) if speakers[0].audio and None in channels else {}
    except InputError:  # it is reported when the recording is read
        leads = {}
    if not leads:
        return channels, ""
    guessed = [place for place, channel in enumerate(channels) if channel is None]
    for place in guessed:
        channels[place] = _by_times(speakers[place], leads)
    unclear = [place for place in guessed if channels[place] is None]
    free = [channel for channel in leads if channel not in channels]
    if len(free) == len(unclear):
        for place, channel in zip(unclear, free, strict=True):
            channels[place] = channel
    taken = ", ".join(
        f"{f'channel {channels[place]}' if channels[place] else 'a mix'} for "
        f"{speakers[place].speaker or speakers[place].tier or 'the text'}"
        for place in guessed
    )
    basis = "the order of the tiers" if unclear and len(free) == len(unclear) else "the times"
    return channels, (
        f"its channels hold different speech, and nothing says whose. By {basis}, took {taken}; "
        "settle it with --channel, or under [speakers] in voicekit.toml"
    )


def _by_times(speaker: Utterance, leads: dict[int, NDArray[np.bool_]]) -> int | None:
    """The channel that has the greatest share of its speech inside the speaker's intervals."""
    frames = [slice(round(span.start / FRAME), round(span.end / FRAME)) for span in speaker.spans]
    shares = {
        channel: sum(int(lead[inside].sum()) for inside in frames) / int(lead.sum())
        for channel, lead in leads.items()
    }
    *_, second, best = sorted(shares, key=shares.__getitem__)
    return best if shares[best] > CLEARLY * shares[second] else None
