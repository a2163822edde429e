"""Every form that the rules can make of one word, with what each needs of its neighbours.

A rule may look into the neighbouring words, which the same rules are changing. So a word is derived
both ways: supposing that the neighbour meets the rule's condition, and supposing that it does not.
Each form records what it supposed (`Needs`) and which conditions it met itself when each rule ran
(`meets`). The lattice joins only forms that bear each other out, and so has exactly the variants
that rewriting the whole sentence would give, while each word is derived just once.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from voicekit.accent.accent import Accent
from voicekit.accent.notation import PAUSE, Element, Outcome
from voicekit.accent.rules import Rule, Site, context_regex
from voicekit.phonology import NOISE, SILENCE, STRESS
from voicekit.phonology.alphabet import Memo

BUDGET = 32768
"""Forms times characters, for one word in one context. Past it, only the likeliest are followed."""


class Segment(NamedTuple):
    """One phone of a form, with where it came from."""

    name: str
    syllable: int
    """The number of its syllable in the word, from 0."""
    stress: int
    """That of its syllable: 1 primary, 2 secondary, 3 tertiary, 0 none."""
    source: str
    """The lexicon's keysymbol that it came from."""
    rule: str
    """The last rule that changed it, if any."""
    place: int
    """Where the source stands in the coded entry. It is the same in all forms of the word."""


class Decision(NamedTuple):
    """What a variable rule did at one site."""

    rule: str
    environment: str
    chosen: int
    outcomes: tuple[str, ...]
    """In keysymbols, after the accent's mappings; empty for a deletion."""
    probabilities: tuple[float, ...]
    place: int


class Step(NamedTuple):
    """A rule that changed the word, and the coded word after it."""

    rule: str
    coded: str


class Needs(NamedTuple):
    """Conditions, one a bit, that a neighbour must meet or must fail."""

    met: int = 0
    failed: int = 0

    def allow(self, meets: int) -> bool:
        return meets & self.met == self.met and not meets & self.failed


class Form(NamedTuple):
    """One way of saying a word. `coded` is read with the accent's `alphabet`."""

    coded: str
    probability: float
    """Given its neighbours: the product over its decisions."""
    segments: tuple[Segment, ...]
    decisions: tuple[Decision, ...] = ()
    steps: tuple[Step, ...] = ()
    left: Needs = Needs()
    right: Needs = Needs()
    meets: int = 0

    def can_follow(self, other: "Form") -> bool:
        return other.right.allow(self.meets) and self.left.allow(other.meets)


class _Draft(NamedTuple):
    """A word part-way through the rules, between `#` marks."""

    probability: float
    text: str
    origins: tuple[tuple[int, str], ...]
    """For each character, its place in the entry and the last rule that changed it."""
    decisions: tuple[Decision, ...] = ()
    steps: tuple[Step, ...] = ()
    needs: tuple[Needs, Needs] = (Needs(), Needs())
    meets: int = 0


class _Plan(NamedTuple):
    """What one rule does to a draft, up to some site."""

    probability: float
    needs: tuple[Needs, Needs]
    edits: tuple[tuple[Site, int], ...] = ()


class Deriver:
    def __init__(self, accent: Accent) -> None:
        self._accent = accent
        self._forms: dict[tuple[str, tuple[Rule, ...]], tuple[Form, ...]] = {}
        self._spelt = Memo(self._spell)
        self._limited = [rule for rule in accent.rules if rule.is_limited]
        # For each rule, the bit of each condition on the word before (side 0) or after (side 1).
        self._conditions: dict[Rule, dict[tuple[int, tuple[Element, ...]], int]] = {}
        bit, meets = 1, 0
        for rule in accent.rules:
            bits = self._conditions[rule] = {}
            for case in rule.cases:
                for side, context in enumerate((case.left, case.right)):
                    if context.outside and (side, context.outside) not in bits:
                        bits[side, context.outside], bit = bit, bit << 1
            meets |= self._meets(rule, PAUSE)
        self.pause, self.noise = (
            Form("", 1.0, (Segment(name, 0, 0, name, "", 0),), meets=meets)
            for name in (SILENCE, NOISE)
        )

    def forms(self, keys: str, word: str = "") -> tuple[Form, ...]:
        """The forms of a transcription. `word` matters only to rules that list words."""
        skipped = tuple(rule for rule in self._limited if rule.skips(word))
        key = (keys, skipped)
        if key not in self._forms:
            entry = f"#{self._accent.alphabet.encode(keys)}#"
            drafts = [_Draft(1.0, entry, tuple((place, "") for place in range(len(entry))))]
            for rule in self._accent.rules:
                if self._conditions[rule]:
                    drafts = [d._replace(meets=d.meets | self._meets(rule, d.text)) for d in drafts]
                if rule not in skipped and any(
                    not rule.triggers.isdisjoint(d.text) for d in drafts
                ):
                    most = max(BUDGET // len(entry) // len(drafts), 1)
                    drafts = [after for d in drafts for after in self._apply(rule, d, most)]
            self._forms[key] = tuple(self._finish(draft, entry) for draft in drafts)
        return self._forms[key]

    def _meets(self, rule: Rule, text: str) -> int:
        return sum(
            bit
            for (side, elements), bit in self._conditions[rule].items()
            if context_regex(elements).match(text if side else text[::-1])
        )

    def _apply(self, rule: Rule, draft: _Draft, most: int) -> list[_Draft]:
        plans = [_Plan(draft.probability, draft.needs)]
        for site in rule.sites(draft.text):
            plans = [after for plan in plans for after in self._extend(rule, plan, site)]
            plans = _likeliest(plans, most)
        return [self._edited(rule, draft, plan) for plan in plans]

    def _extend(self, rule: Rule, plan: _Plan, site: Site) -> Iterator[_Plan]:
        if plan.edits and site.start < plan.edits[-1][0].end:
            yield plan
            return
        case, needs = rule.cases[site.order], list(plan.needs)
        for side, context in enumerate((case.left, case.right)):
            bit, (met, failed) = self._conditions[rule].get((side, context.outside), 0), needs[side]
            if bit & ~met:
                needs[side] = Needs(met, failed | bit)
                yield plan._replace(needs=(needs[0], needs[1]))
                if bit & failed:
                    return
                needs[side] = Needs(met | bit, failed)
        for number, _, probability in rule.chances[site.order]:
            edits = (*plan.edits, (site, number))
            yield _Plan(plan.probability * probability, (needs[0], needs[1]), edits)

    def _edited(self, rule: Rule, draft: _Draft, plan: _Plan) -> _Draft:
        if not plan.edits:
            return draft._replace(needs=plan.needs)
        text, decisions, done = "", draft.decisions, 0
        origins: list[tuple[int, str]] = []
        for site, number in plan.edits:
            case = rule.cases[site.order]
            outcome = case.outcomes[number]
            text += draft.text[done : site.start] + site.rewritten(outcome)
            origins += draft.origins[done : site.start] + self._origins(rule, draft, site, outcome)
            done = site.end
            if len(rule.chances[site.order]) > 1:
                said = tuple(self._spelt[site.rewritten(each)] for each in case.outcomes)
                place = self._place(draft, site, 0)
                decisions += (
                    Decision(rule.name, case.environment, number, said, case.probabilities, place),
                )
        text += draft.text[done:]
        steps = draft.steps if text == draft.text else (*draft.steps, Step(rule.name, text[1:-1]))
        origins += draft.origins[done:]
        return _Draft(
            plan.probability, text, tuple(origins), decisions, steps, plan.needs, draft.meets
        )

    def _spell(self, coded: str) -> str:
        mapped = "".join(self._accent.mappings.get(code, code) for code in coded)
        return " ".join(self._accent.alphabet.names(mapped))

    def _origins(
        self, rule: Rule, draft: _Draft, site: Site, outcome: Outcome
    ) -> tuple[tuple[int, str], ...]:
        origins: list[tuple[int, str]] = []
        for slot, piece in site.spans(outcome):
            if isinstance(piece, str):
                origins.append((self._place(draft, site, slot), rule.name))
            else:
                origins += draft.origins[piece[0] : piece[1]]
        return tuple(origins)

    def _place(self, draft: _Draft, site: Site, slot: int) -> int:
        """The place in the entry of the target's first phone, from element `slot` on."""
        start, phones = site.match.start(2 * slot), self._accent.alphabet.phones
        return draft.origins[
            next((i for i in range(start, site.end) if draft.text[i] in phones), start)
        ][0]

    def _finish(self, draft: _Draft, entry: str) -> Form:
        accent = self._accent
        steps, coded, origins = draft.steps, draft.text[1:-1], draft.origins[1:-1]
        for name in ("mappings", "model") if accent.model else ("mappings",):
            if accent.model and name == "model":
                (pieces,) = accent.model.rewrite([coded], accent.alphabet)
            else:
                pieces = [accent.mappings.get(code, code) for code in coded]
            origins = tuple(o for o, piece in zip(origins, pieces, strict=True) for _ in piece)
            if coded != (coded := "".join(pieces)):
                steps += (Step(name, coded),)
        segments = tuple(self._segments(coded, origins, entry))
        return Form(
            coded, draft.probability, segments, draft.decisions, steps, *draft.needs, draft.meets
        )

    def _segments(
        self, coded: str, origins: Iterable[tuple[int, str]], entry: str
    ) -> Iterator[Segment]:
        phones, origin = self._accent.alphabet.phones, iter(origins)
        number = 0
        for part in coded.split("."):
            stress = min((STRESS[code] for code in part if code in STRESS), default=0)
            for code, (place, rule) in zip(part, origin, strict=False):
                if code in phones:
                    source = phones[entry[place]].name if entry[place] in phones else ""
                    yield Segment(phones[code].name, number, stress, source, rule, place)
            number += not phones.keys().isdisjoint(part)
            next(origin, None)


def _likeliest(plans: list[_Plan], most: int) -> list[_Plan]:
    """So many for each thing supposed of the neighbours, so that every context keeps some."""
    if len(plans) <= most:
        return plans
    groups: dict[tuple[Needs, Needs], list[_Plan]] = {}
    for plan in sorted(plans, key=lambda plan: -plan.probability):
        groups.setdefault(plan.needs, []).append(plan)
    return [plan for group in groups.values() for plan in group[:most]]
