"""What `relabel` learns from speech: `prepare` each utterance, `train` on all, `align` each."""

from voicekit.acoustic.mfcc import RATE
from voicekit.acoustic.search import warm_up
from voicekit.relabel.modelling.alignment import Alignment, Scored, align
from voicekit.relabel.modelling.graph import search_accent, search_lattice
from voicekit.relabel.modelling.options import MODEL_FILE, RECIPE, AlignmentError, Item, Options
from voicekit.relabel.modelling.prepared import prepare
from voicekit.relabel.modelling.rates import Rate
from voicekit.relabel.modelling.sites import Site
from voicekit.relabel.modelling.trained import Trained
from voicekit.relabel.modelling.training import train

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
