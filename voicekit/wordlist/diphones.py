"""Naming the diphones of a pronunciation."""

from itertools import groupby, pairwise

from voicekit.accent import Accent, Variant
from voicekit.phonology import SILENCE, Syllable
from voicekit.phonology.alphabet import Memo

CLUSTER = "_-_"


def plain(diphone: str) -> str:
    """Without its mark of a cluster."""
    return diphone.replace(CLUSTER, "-")


class Diphones:
    """Diphones are `a-b`, whatever boundary lies between the two phones.

    The exception is an onset whose sounds differ from the same two across a syllable boundary:
    `t_-_r` in "Patrick" is not the `t-r` of "hatrack", nor `s_-_t` in "mistake" that of "mistime".
    """

    def __init__(self, accent: Accent) -> None:
        self._alphabet = accent.alphabet
        self.within = Memo(self._within)
        """The diphones inside a syllable."""

    def _within(self, syllable: Syllable) -> list[str]:
        phones = [self._alphabet.by_name[name] for name in syllable.phones]
        nucleus = next((place for place, phone in enumerate(phones) if phone.is_nucleus), 0)
        names = []
        for place, (a, b) in enumerate(pairwise(phones), 1):
            unaspirated = a.name == "s" and {"stop", "voiceless"} <= b.features
            devoiced = {"stop", "voiceless"} <= a.features and "approximant" in b.features
            affricated = (a.name, b.name) == ("d", "r")
            cluster = place < nucleus and (unaspirated or devoiced or affricated)
            names.append(f"{a.name}{CLUSTER if cluster else '-'}{b.name}")
        return names

    def of_word(self, coded: str) -> list[str]:
        """In order, with silence at both ends."""
        names, before = [], SILENCE
        for syllable in self._alphabet.syllables(coded):
            names.append(f"{before}-{syllable.phones[0]}")
            names += self.within[syllable]
            before = syllable.phones[-1]
        return [*names, f"{before}-{SILENCE}"]

    def of_variant(self, variant: Variant) -> set[str]:
        phrases = groupby(variant.nodes, lambda node: node.word.kind == "word")
        joined = (".".join(node.form.coded for node in nodes) for said, nodes in phrases if said)
        return {name for phrase in joined for name in self.of_word(phrase)}
