"""The forms of many words, each said alone.

The words are held as one string, a line each, so that every pattern runs once over them all.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from voicekit.accent.accent import Accent
from voicekit.accent.derivation import BUDGET
from voicekit.accent.notation import PAUSE
from voicekit.accent.rules import Rule, Site
from voicekit.lexicon import Entry

Forms = list[tuple[str, float]]
"""Distinct coded forms with their probabilities, likeliest first."""
_BATCH = 8192


def citation_forms(accent: Accent, entries: Sequence[Entry]) -> list[Forms]:
    rules = [rule.between_pauses() for rule in accent.rules]
    # Words that the same rules skip are derived together.
    groups: dict[tuple[Rule, ...], Sequence[int]] = {(): range(len(entries))}
    for rule in (rule for rule in rules if rule.is_limited and rule.cases):
        skips = [rule.skips(entry.word) for entry in entries]
        groups = {
            skipped + (rule,) * is_skipped: [n for n in numbers if skips[n] == is_skipped]
            for skipped, numbers in groups.items()
            for is_skipped in {skips[n] for n in numbers}
        }
    forms: list[Forms] = [[]] * len(entries)
    for skipped, numbers in groups.items():
        own = [rule for rule in rules if rule not in skipped]
        for start in range(0, len(numbers), _BATCH):
            batch = numbers[start : start + _BATCH]
            derived = _derive(accent, own, [entries[n].keys for n in batch])
            for number, each in zip(batch, derived, strict=True):
                forms[number] = each
    return forms


def mixed(shares: Iterable[tuple[Forms, float]]) -> Forms:
    """The forms of a word that has several entries, each with its probability."""
    total: dict[str, float] = {}
    for forms, share in shares:
        for coded, probability in forms:
            total[coded] = total.get(coded, 0.0) + share * probability
    return _ranked(total)


def _ranked(total: dict[str, float]) -> Forms:
    return sorted(total.items(), key=lambda form: -round(form[1], 12))


def _derive(accent: Accent, rules: Sequence[Rule], keys: Sequence[str]) -> list[Forms]:
    text = accent.alphabet.encode(f"# {' # # '.join(keys)} #").replace("##", f"#{PAUSE}#")
    owners = [(number, 1.0) for number in range(len(keys))]
    for rule in rules:
        if rule.is_variable:
            text, owners = _branch(rule, text, owners)
        else:
            text = _rewrite(rule, text)
    # `translate` is much slower on a character that its table lacks.
    unmapped = {code: code for code in (*accent.alphabet.codes.values(), PAUSE)}
    lines = text.translate(str.maketrans(unmapped | accent.mappings | {"#": ""})).split(PAUSE)
    if accent.model:
        lines = ["".join(pieces) for pieces in accent.model.rewrite(lines, accent.alphabet)]
    if len(lines) == len(keys):
        return [[(line, 1.0)] for line in lines]
    totals: list[dict[str, float]] = [{} for _ in keys]
    for (number, probability), line in zip(owners, lines, strict=True):
        totals[number][line] = totals[number].get(line, 0.0) + probability
    return list(map(_ranked, totals))


def _applying(rule: Rule, text: str) -> Iterator[tuple[Site, list[tuple[str, float]]]]:
    """Each site that no earlier one overlaps, with what it can become."""
    known: dict[tuple[int, str], list[tuple[str, float]]] = {}
    done = 0
    for site in rule.sites(text):
        start, order, end, _ = site
        if start >= done:
            done, key = end, (order, text[start:end])
            if key not in known:
                known[key] = [(site.rewritten(o), p) for _, o, p in rule.chances[order]]
            yield site, known[key]


def _rewrite(rule: Rule, text: str) -> str:
    pieces, done = [], 0
    for (start, _, end, _), ((outcome, _),) in _applying(rule, text):
        pieces += [text[done:start], outcome]
        done = end
    return "".join([*pieces, text[done:]])


def _branch(
    rule: Rule, text: str, owners: list[tuple[int, float]]
) -> tuple[str, list[tuple[int, float]]]:
    """Replace each line that has sites by a line for each way of deciding them."""
    text, counts = text + PAUSE, Counter(map(itemgetter(0), owners))
    pieces, branched, done, line = [], [], 0, 0
    for end, sites in groupby(_applying(rule, text), lambda s: text.index(PAUSE, s[0][0]) + 1):
        start = text.rfind(PAUSE, 0, end - 1) + 1
        passed = text.count(PAUSE, done, start)
        pieces.append(text[done:start])
        branched += owners[line : line + passed]
        number, probability = owners[line + passed]
        forms, most = [("", probability)], max(BUDGET // (end - start) // counts[number], 1)
        for site, outcomes in sites:
            kept = text[start : site.start]
            forms = [(form + kept + new, p * q) for form, p in forms for new, q in outcomes]
            if len(forms) > most:
                forms = sorted(forms, key=itemgetter(1), reverse=True)[:most]
            start = site.end
        rest = text[start:end]
        pieces += [form + rest for form, _ in forms]
        branched += [(number, p) for _, p in forms]
        done, line = end, line + passed + 1
    return "".join([*pieces, text[done:]])[:-1], branched + owners[line:]
