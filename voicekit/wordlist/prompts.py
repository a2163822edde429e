"""Prompts, each confirmed by putting its text through the accent's rules."""

from itertools import islice
from typing import NamedTuple

from voicekit.accent import Decision, Node, Transcriber, Variant
from voicekit.accent.display import write
from voicekit.phonology.alphabet import Memo
from voicekit.wordlist.diphones import Diphones
from voicekit.wordlist.familiarity import Familiarity
from voicekit.wordlist.respelling import respelt, with_apostrophes

VARIANTS_TRIED = 200


class Prompt(NamedTuple):
    text: str
    phones: str
    """The variant that is wanted, as `transcribe --format phones` writes it."""
    ipa: str
    variant: str
    """What to tell the speaker, where the text has several variants."""
    diphones: frozenset[str]
    say: str = ""
    """A plain respelling, where the spelling is not enough to go by."""


class Prompter:
    def __init__(self, transcriber: Transcriber) -> None:
        self.transcriber = transcriber
        self.diphones = Diphones(transcriber.accent)
        self.entries = transcriber.lexicon.entries()
        self.familiarity = Familiarity(self.entries)
        self._lattices = Memo(transcriber.lattice)

    def holding(self, text: str, diphone: str) -> Prompt | None:
        """The likeliest way to say `text` that has `diphone`, if there is one."""
        accent = self.transcriber.accent
        for variant in islice(self._lattices[text].variants(), VARIANTS_TRIED):
            if [node.word.text.lower() for node in variant.nodes] != text.lower().split():
                return None  # it is read as something else, such as an abbreviation
            if diphone in (held := self.diphones.of_variant(variant)):
                phones, ipa = write(variant, accent, "phones"), write(variant, accent, "ipa")
                said = " ".join(map(self._as_said, text.split(), variant.nodes))
                say = "" if said == text else said
                return Prompt(text, phones, ipa, self._directions(variant), frozenset(held), say)
        return None

    def sentence(self, text: str) -> Prompt:
        """As it is likeliest to be said. The speaker is told only how to say the hard words."""
        accent, variant = self.transcriber.accent, self.transcriber.transcribe(text)
        hard = []
        for node in variant.words:
            entry, written = node.word.entry, text[node.word.start : node.word.end]
            # The lexicon does not mark every name, but the text does.
            is_name = node is not variant.words[0] and written.istitle()
            if self.is_hard(node) or (is_name and entry and not self.familiarity.is_easy(entry)):
                word = written if written.lower() == node.word.text else node.word.text
                hard.append(f"{word}: {respelt(node, accent)}")
        phones, ipa = write(variant, accent, "phones"), write(variant, accent, "ipa")
        held = frozenset(self.diphones.of_variant(variant))
        return Prompt(text, phones, ipa, "", held, "; ".join(dict.fromkeys(hard)))

    def is_hard(self, node: Node) -> bool:
        """Whether a word of a sentence is a name that is not common, or a rare word."""
        entry = node.word.entry
        return bool(entry and self.familiarity.is_hard_in_context(entry))

    def _as_said(self, text: str, node: Node) -> str:
        """A word with no sentence round it needs help if it is not easy, or is a homograph."""
        entry = node.word.entry
        readings = {e.keys for e in self.transcriber.lexicon.lookup(text.lower()) if not e.is_weak}
        is_plain = entry and self.familiarity.is_easy(entry) and len(readings) < 2
        spelt = with_apostrophes(text, node)
        return (
            spelt
            if spelt and (is_plain or spelt != text)
            else respelt(node, self.transcriber.accent)
        )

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
