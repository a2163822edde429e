"""Prompts, each confirmed by putting its text through the accent's rules."""

from itertools import islice
from typing import NamedTuple

from voicekit.accent import Decision, Node, Transcriber, Variant
from voicekit.accent.display import write
from voicekit.phonology.alphabet import Memo
from voicekit.wordlist.diphones import Diphones

VARIANTS_TRIED = 200


class Prompt(NamedTuple):
    text: str
    phones: str
    """The variant that is wanted, as `transcribe --format phones` writes it."""
    ipa: str
    variant: str
    """What to tell the speaker, where the text has several variants."""
    diphones: frozenset[str]


class Prompter:
    def __init__(self, transcriber: Transcriber) -> None:
        self.transcriber = transcriber
        self.diphones = Diphones(transcriber.accent)
        self._lattices = Memo(transcriber.lattice)

    def holding(self, text: str, diphone: str) -> Prompt | None:
        """The likeliest way to say `text` that has `diphone`, if there is one."""
        accent = self.transcriber.accent
        for variant in islice(self._lattices[text].variants(), VARIANTS_TRIED):
            if [node.word.text.lower() for node in variant.nodes] != text.lower().split():
                return None  # it is read as something else, such as an abbreviation
            if diphone in (held := self.diphones.of_variant(variant)):
                phones, ipa = write(variant, accent, "phones"), write(variant, accent, "ipa")
                return Prompt(text, phones, ipa, self._directions(variant), frozenset(held))
        return None

    def _directions(self, variant: Variant) -> str:
        accent = self.transcriber.accent

        def sound(names: str) -> str:
            return f"[{''.join(accent.ipa.get(name, name) for name in names.split())}]"

        def direction(decision: Decision) -> str:
            chosen = decision.outcomes[decision.chosen]
            others = [sound(other) for other in decision.outcomes if other and other != chosen]
            if not chosen:
                return f"drop {others[-1] if others else 'a sound'}"
            return (
                f"{sound(chosen)} not {' or '.join(others)}" if others else f"say {sound(chosen)}"
            )

        def directions(node: Node) -> str:
            if node.word.text in self.transcriber.exceptions.varying_words:
                return f"say {sound(' '.join(segment.name for segment in node.form.segments))}"
            return ", ".join(map(direction, sorted(node.form.decisions, key=lambda d: d.place)))

        return "; ".join(
            f"{node.word.text}: {told}" if len(variant.nodes) > 1 else told
            for node in variant.nodes
            if (told := directions(node))
        )
