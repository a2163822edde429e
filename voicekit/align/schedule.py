"""The passes of training."""

from math import inf
from typing import NamedTuple

from voicekit.align.options import Options


class Pass(NamedTuple):
    seconds: float
    """How much of each speaker's speech it uses."""
    scale: float
    """The weight of acoustic scores. A low one spreads each frame over more states and variants."""
    phones: bool = True
    """Whether it re-estimates the phones, besides the speakers' transforms and rates."""
    sites: bool = True
    """Whether all phones learn from variable sites, and not only from where they are certain."""
    speakers: bool = True
    """Whether the phones are yet good enough to learn about speakers and judge transcripts."""
    presumes: bool = False
    """Whether it favours the phones that have nothing but variable sites to learn from."""
    best: bool = False
    """Whether it keeps only the best variant and timing, instead of weighing all."""


BEST = Pass(inf, 1.0, best=True)
_SPEAKERS = Pass(40, 0.15, phones=False)
# The voice is learnt where its phones are certain. Only then are variable sites judged, so that a
# form that the speaker never uses teaches its phone nothing.
_VOICE = (Pass(120, 0.15, sites=False), Pass(240, 0.15, sites=False))
_VARIANTS = (Pass(1200, 0.15), Pass(1200, 0.2), BEST)
# The networks hear well from the start, so there is less to learn. The second pass is soft, so that
# a phone that has only variable sites gets its share of them before its rival is too well known.
_NEURAL = (_SPEAKERS, Pass(180, 0.05, sites=False), Pass(inf, 0.15))
_FLAT_SCALES = (0.05, 0.1, 0.1, 0.15, 0.2, 0.2, 0.3)


def schedule(options: Options) -> tuple[Pass, ...]:
    if options.flat_start:
        flat = (Pass(300, scale, sites=False, speakers=False) for scale in _FLAT_SCALES)
        return (*(step._replace(presumes=True) for step in (*flat, *_VOICE)), *_VARIANTS)
    steps = _NEURAL if options.hearing.networks else (_SPEAKERS, *_VOICE, *_VARIANTS)
    return tuple(step._replace(phones=False) for step in steps) if options.model else steps
