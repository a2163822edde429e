"""The other ways to say a labelled word, and where the speaker clearly said each."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from voicekit.accent import Node
from voicekit.errors import VoicekitError
from voicekit.labels import Label, TimedWord
from voicekit.labels.search import best_steps
from voicekit.lexicon import Entry
from voicekit.pages.report import DOUBTFUL
from voicekit.phonology import SILENCE
from voicekit.review.labelling import Labelling
from voicekit.review.results import VARIANTS, Row, Stretch, value

NOTHING = "0"
"""How variants.tsv writes no sound."""
_ENTRY_RULES = ("weak_form", "homograph")
_MOST_FORMS = 8


class Option(NamedTuple):
    phones: tuple[str, ...]
    """Of the word, and then of any pause after it."""
    rule: str
    outcome: str
    """What `rule` gives in this option, as variants.tsv writes it."""


def _names(node: Node) -> tuple[str, ...]:
    return tuple(segment.name for segment in node.form.segments)


def _outcomes(node: Node) -> dict[tuple[str, int], str]:
    return {(d.rule, d.place): d.outcomes[d.chosen] or NOTHING for d in node.form.decisions}


class Variants:
    """Words are given by their place in `labelling.words`."""

    def __init__(self, labelling: Labelling) -> None:
        self._labelling, self._nodes = labelling, labelling.lattice.nodes
        self._words = labelling.words

    @cached_property
    def _path(self) -> list[int]:
        names = [segment.name for segment in self._labelling.reconciled.utterance.segments]
        return list(dict.fromkeys(step.node for step in best_steps(self._labelling.lattice, names)))

    def _step(self, word: TimedWord) -> int:
        """Its place on the path. The words of 2020 share a span, and may repeat."""
        alike = [each for each in self._words if (each.span, each.text) == (word.span, word.text)]
        said = ((step, self._nodes[node].word) for step, node in enumerate(self._path))
        steps = [n for n, w in said if ((w.start, w.end), w.text) == (word.span, word.text)]
        return steps[min(alike.index(word), len(steps) - 1)]

    def _word(self, place: int) -> TimedWord:
        if not 0 <= place < len(self._words):
            raise VoicekitError("there is no such word")
        return self._words[place]

    def _node(self, word: TimedWord) -> Node:
        return self._nodes[self._path[self._step(word)]]

    def entry(self, place: int) -> Entry:
        entry = self._node(self._word(place)).word.entry
        assert entry
        return entry

    def extent(self, place: int) -> list[Label]:
        """The word's phones, and any pause between it and the next word."""
        _, start, end = self._word(place).label
        phones = self._labelling.phones
        own = [phone for phone in phones if start <= phone.start < end]
        pause = [p for p in phones[:-1] if p.start == end and p.name == SILENCE]
        return own + pause

    def options(self, place: int) -> list[Option]:
        """The word as it is, then with one choice made otherwise."""
        word = self._word(place)
        own = tuple(segment.name for segment in word.segments)
        pause = (SILENCE,) if self.extent(place)[-1].name == SILENCE else ()
        forms = {own: Option(own + pause, "", "")}
        for phones, rule, outcome in self._rivals(word, own):
            forms.setdefault(phones, Option(phones + pause, rule, outcome))
        options = list(forms.values())[:_MOST_FORMS]
        if rule := next((option.rule for option in options if option.rule), ""):
            chosen = (
                form for (name, _), form in _outcomes(self._node(word)).items() if name == rule
            )
            options[0] = Option(own + pause, rule, next(chosen, " ".join(own)))
        if pause:
            options.append(Option(own, "pause", NOTHING))
        elif any(each.label.start == word.label.end for each in self._words):
            options.append(Option((*own, SILENCE), "pause", SILENCE))
        return options

    def _rivals(
        self, word: TimedWord, own: tuple[str, ...]
    ) -> Iterator[tuple[tuple[str, ...], str, str]]:
        def nearness(node: Node) -> tuple[float, float]:
            return SequenceMatcher(None, own, _names(node)).ratio(), node.form.probability

        current = self._node(word)
        yield _names(current), "", ""  # it differs if the labels follow no rule
        chosen, seen = _outcomes(current), set[object]()
        for node in sorted(self._linked(self._step(word)), key=nearness, reverse=True):
            changes: list[tuple[object, str, str]]
            if (entry := node.word.entry) and entry != current.word.entry:
                is_weak = entry.is_weak or (current.word.entry or entry).is_weak
                changes = [(entry, _ENTRY_RULES[not is_weak], " ".join(_names(node)))]
            else:
                differing = _outcomes(node).items() - chosen.items()
                changes = [(change, change[0][0], change[1]) for change in sorted(differing)]
            for change, rule, outcome in changes:
                if change not in seen:
                    seen.add(change)
                    yield _names(node), rule, outcome

    def _linked(self, step: int) -> list[Node]:
        """The word's forms that can stand between the same two neighbours."""
        before, own, after = self._path[step - 1 : step + 2]
        nodes = self._nodes

        def is_like(one: int, other: int) -> bool:
            a, b = nodes[one].word, nodes[other].word
            return (a.kind, a.text, a.start) == (b.kind, b.text, b.start)

        leading = {i for n, node in enumerate(nodes) if is_like(n, after) for i, _ in node.before}
        return [
            nodes[i]
            for i in sorted(leading)
            if is_like(i, own) and any(is_like(n, before) for n, _ in nodes[i].before)
        ]

    def still_holds(self, site: Row) -> bool:
        """Whether the labels have the form that the aligner chose there."""
        word = nearest_word(self._words, site)
        if word is None or site["rule"] == "reading":
            return word is not None
        if site["rule"] in _ENTRY_RULES:
            return site["chosen"].split() == [segment.name for segment in word.segments]
        outcomes = _outcomes(self._node(word))
        return (site["rule"], site["chosen"]) in {(key[0], form) for key, form in outcomes.items()}

    def examples(self, place: int, option: Option) -> list[tuple[Stretch, Row]]:
        """The speaker's other sites with that outcome: this word's first, the clearest first."""
        results, stretch = self._labelling.results, self._labelling.stretch
        word = self._word(place).text.lower()
        same_speaker = (
            each
            for each in results.stretches.values()
            if each.utterance.speaker == stretch.utterance.speaker and each.key != stretch.key
        )
        table, wanted = results.table(VARIANTS), (option.rule, option.outcome)
        found = [
            (each, site)
            for each in same_speaker
            for site in table.get(each.utterance.id, ())
            if (site["rule"], site["chosen"]) == wanted and each.holds(site) and _is_clear(site)
        ]
        found.sort(key=lambda pair: (pair[1]["word"].lower() != word, -value(pair[1]["margin"])))
        return found


def _is_clear(site: Row) -> bool:
    return site["rule"] != "pause" and value(site.get("confidence", ""), 1) >= DOUBTFUL


def nearest_word(words: list[TimedWord], site: Row) -> TimedWord | None:
    time = (value(site["start"]) + value(site["end"])) / 2
    alike = [word for word in words if word.text.lower() == site["word"].lower()]
    return min(alike, key=lambda w: max(w.label.start - time, time - w.label.end), default=None)
