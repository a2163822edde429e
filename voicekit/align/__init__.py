"""What `relabel` learns from speech: `prepare` each utterance, `train` on all, `align` each."""

from voicekit.acoustic.mfcc import RATE
from voicekit.acoustic.search import warm_up
from voicekit.align.alignment import Alignment, Scored, align
from voicekit.align.analysed import prepare
from voicekit.align.graph import search_accent, search_lattice
from voicekit.align.options import MODEL_FILE, RECIPE, AlignmentError, Item, Options
from voicekit.align.rates import Rate
from voicekit.align.sites import Site
from voicekit.align.trained import Trained
from voicekit.align.training import train

__all__ = [
    "MODEL_FILE",
    "RATE",
    "RECIPE",
    "Alignment",
    "AlignmentError",
    "Item",
    "Options",
    "Rate",
    "Scored",
    "Site",
    "Trained",
    "align",
    "prepare",
    "search_accent",
    "search_lattice",
    "train",
    "warm_up",
]
