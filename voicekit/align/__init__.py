"""A lattice and a recording become timed phones: `prepare` each, `train` on all, `align` each."""

from voicekit.acoustic.mfcc import RATE
from voicekit.acoustic.search import warm_up
from voicekit.align.alignment import Alignment, Scored, align
from voicekit.align.analysed import load_network, prepare
from voicekit.align.graph import search_accent, search_lattice
from voicekit.align.hearing import ACCURATE, BUILT_IN, Hearing
from voicekit.align.options import MODEL_FILE, RECIPE, AlignmentError, Item, Options
from voicekit.align.rates import Rate
from voicekit.align.sites import Site
from voicekit.align.trained import Trained
from voicekit.align.training import settled, train

__all__ = [
    "ACCURATE",
    "BUILT_IN",
    "MODEL_FILE",
    "RATE",
    "RECIPE",
    "Alignment",
    "AlignmentError",
    "Hearing",
    "Item",
    "Options",
    "Rate",
    "Scored",
    "Site",
    "Trained",
    "align",
    "load_network",
    "prepare",
    "search_accent",
    "search_lattice",
    "settled",
    "train",
    "warm_up",
]
