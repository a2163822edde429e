"""Decoding a word from several sayings together, one keysymbol at a time from its entry.

A gain is the log-likelihood by which a new form beats the best of those that were on offer.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import log
from typing import NamedTuple

import numpy as np

from voicekit.accent import Form, Transcriber
from voicekit.acoustic.arrays import Floats
from voicekit.align.edits import Edit, edited, is_near, keysymbols, strangeness, written
from voicekit.align.excerpt import BEAM, Change, Excerpt, Phones
from voicekit.align.occurrences import Occurrence
from voicekit.align.spelling import keywords, unspelt
from voicekit.lexicon import Entry
from voicekit.phonology import Alphabet

_NEEDED_EACH, _NEEDED_IN_ALL, _GUESS_SHARE = 18.0, 40.0, 0.5
"""The gain that an edit must bring, and the share of that which is asked of a guess."""
_LEAST, _MOST = -30.0, 60.0
"""Bounds on one saying's gain, since its transcript may be wrong."""
_BETTER, _MAJORITY = 3.0, 0.66
"""The least gain that counts as a better fit, and the share of the sayings that must have it."""
_UNSPELT, _STRANGE, _INSERTION, _DELETION = 25.0, 3.0, 4.0, 12.0
"""What counts against an edit."""
_NEAR, _NEAR_IN_CLUSTER = 8.0, 26.0
"""The further gain that is asked of a small change, which quick speech makes in any word."""
_MOST_EDITS, _MOST_RIVALS, _SCOUTS = 3, 4, 3
"""In a word; the edits that are derived in full; and the sayings that choose those."""
_PROMISING, _DOUBTFUL = 0.6, 0.9
"""The share of the needed gain that an edit must promise, and that a word's misfit must reach."""


class Saying(NamedTuple):
    excerpt: Excerpt
    transcriber: Transcriber
    """The speaker's."""


class _Rival(NamedTuple):
    keys: str
    edit: Edit
    cost: float
    """Counts against it among the rivals, and against the entry."""
    caution: float
    """Counts only against the entry, so that a worse rival does not take its place."""


class Proposal(NamedTuple):
    entry: Entry
    old: Entry
    others: list[Entry]
    """The word's other entries, such as its weak form."""
    gains: list[float]
    """In each saying."""

    @property
    def better(self) -> int:
        """How many of the sayings it fits better."""
        return sum(gain > _BETTER for gain in self.gains)


def is_doubtful(occurrences: Sequence[Occurrence]) -> bool:
    """Whether a word fits so badly, nearly each time, that decoding it might be repaid."""
    first, misfits = occurrences[0], sorted(min(each.misfit, _MOST) for each in occurrences)
    if len(misfits) < 2 and not first.is_guess:
        return False  # one saying may be a slip
    needed = _needed(len(misfits), first.is_guess) - _UNSPELT * bool(first.unspelt)
    is_usual = misfits[len(misfits) // 3] > _BETTER
    return is_usual and sum(misfits) / len(misfits) >= _DOUBTFUL * needed


def propose(word: str, sayings: Sequence[Saying]) -> Proposal | None:
    """A pronunciation that most sayings fit much better than the lexicon's, if there is one."""
    entry, *others = _entries(word, sayings)
    needed = _needed(len(sayings), entry.is_guess)
    keys, gains, offered = entry.keys, np.zeros(len(sayings)), None
    for _ in range(_MOST_EDITS):
        if not (rivals := _rivals(word, keys, sayings[:_SCOUTS], _PROMISING * needed)):
            break
        if offered is None:
            offered = np.array([_best_on_offer(word, saying) for saying in sayings])
        fits = np.stack([_fits(word, rivals, saying) for saying in sayings], -1)
        plain, weighted = (fits - offered).clip(_LEAST, None)
        best = int((weighted.mean(1) - [rival.cost for rival in rivals]).argmax())
        rival, step = rivals[best], (plain[best] - gains).clip(_LEAST, _MOST)
        is_enough = step.mean() >= needed + rival.cost + rival.caution
        if not is_enough or (step > _BETTER).mean() < _MAJORITY:
            break
        keys, gains = _as_spelt(word, keys, rival, sayings[0]), plain[best]
    if keys == entry.keys:
        return None
    return Proposal(entry._replace(keys=keys), entry, others, gains.tolist())


def _needed(sayings: int, is_guess: bool) -> float:
    """The gain in the average saying."""
    return (_NEEDED_EACH + _NEEDED_IN_ALL / sayings) * (_GUESS_SHARE if is_guess else 1)


def _forms(word: str, keys: str, saying: Saying) -> dict[Phones, Form]:
    """The likeliest form for each way that it sounds, whatever the words beside it."""
    forms = sorted(saying.transcriber.deriver.forms(keys, word), key=lambda form: form.probability)
    found = {tuple(segment.name for segment in form.segments): form for form in forms}
    return {phones: form for phones, form in found.items() if saying.excerpt.can_hear(phones)}


def _as_spelt(word: str, keys: str, rival: _Rival, saying: Saying) -> str:
    """The rival with the keysymbol that the spelling suggests, if the accent says that alike."""
    alphabet, forms = saying.transcriber.accent.alphabet, _forms(word, rival.keys, saying)
    for symbol in keywords(word, rival.keys, rival.edit.symbol):
        new = edited(keys, rival.edit._replace(symbol=symbol), alphabet)
        if new and _forms(word, new, saying).keys() == forms.keys():
            return new
    return rival.keys


def _entries(word: str, sayings: Sequence[Saying]) -> list[Entry]:
    """The word's entries, first the one that the aligner chose most often."""

    def chosen(entry: Entry) -> int:
        return sum(each.excerpt.aligned in _forms(word, entry.keys, each) for each in sayings)

    return sorted(sayings[0].transcriber.lexicon.pronounce(word), key=chosen, reverse=True)


def _best_on_offer(word: str, saying: Saying) -> float:
    """The fit of the best form of any entry, however unlikely the accent makes that form."""
    transcriber, forms = saying.transcriber, {saying.excerpt.aligned}
    for entry in transcriber.lexicon.pronounce(word):
        for said, _ in transcriber.exceptions.shares(entry):
            forms.update(_forms(word, said.keys, saying))
    return float(saying.excerpt.fits(sorted(forms)).max())


def _fits(word: str, rivals: Sequence[_Rival], saying: Saying) -> Floats:
    """A row with the fit of each rival's best form, and one that also weighs their probability."""
    each = [_forms(word, rival.keys, saying) for rival in rivals]
    distinct = list(dict.fromkeys(phones for forms in each for phones in forms))
    fit = dict(zip(distinct, saying.excerpt.fits(distinct).tolist(), strict=True))
    found = np.full((2, len(rivals)), -np.inf)
    for number, forms in enumerate(each):
        if forms:
            top = max(form.probability for form in forms.values())
            found[0, number] = max(fit[phones] for phones in forms)
            found[1, number] = max(
                fit[p] + log(form.probability / top) for p, form in forms.items()
            )
    return found


def _rivals(word: str, keys: str, sayings: Sequence[Saying], least: float) -> list[_Rival]:
    """What the most promising edits make of the keysymbols. Each promises to gain `least`."""
    alphabet = sayings[0].transcriber.accent.alphabet
    strange, misspelt = strangeness(keys, alphabet), unspelt(word, keys)
    promises, seen = dict[_Rival, float](), {keys}
    for heard, gain in _promises(word, keys, sayings)[: 5 * _MOST_RIVALS]:
        if gain + _UNSPELT * bool(misspelt) < least:
            break
        # An r that the accent drops sounds like a deletion.
        for edit in [heard] if heard.symbol else [heard, heard._replace(symbol="r")]:
            if (new := edited(keys, edit, alphabet)) and new not in seen:
                seen.add(new)
                spelling = _UNSPELT * (unspelt(word, new) - misspelt)
                cost = _INSERTION if edit.side else 0 if edit.symbol else _DELETION
                cost += spelling + _STRANGE * (strangeness(new, alphabet) - strange)
                caution = _caution(keys, edit, alphabet) if spelling >= 0 else 0
                promises[_Rival(new, edit, cost, caution)] = gain - cost
    ranked = sorted(promises, key=promises.__getitem__, reverse=True)[:_MOST_RIVALS]
    return [rival for rival in ranked if promises[rival] >= least]


def _caution(keys: str, edit: Edit, alphabet: Alphabet) -> float:
    phones = written(keys, alphabet)
    new = None if edit.side else alphabet.by_name.get(edit.symbol)
    if not (new and is_near(phones[edit.place], new)):
        return 0.0
    at = list(phones).index(edit.place)
    consonants = [not phone.is_vowel for phone in phones.values()]
    is_in_cluster = consonants[at] and sum(consonants[max(at - 1, 0) : at + 2]) > 1
    return _NEAR_IN_CLUSTER if is_in_cluster else _NEAR


def _promises(word: str, keys: str, sayings: Sequence[Saying]) -> list[tuple[Edit, float]]:
    """Each edit with about what it gains in the average saying, the best first.

    They are made in the phones and tried in one search, for the rules are too slow for so many.
    """
    totals: dict[Edit, float] = defaultdict(float)
    for saying in sayings:
        if not (forms := _forms(word, keys, saying)):
            continue
        if (said := saying.excerpt.aligned) not in forms:
            said = list(forms)[int(saying.excerpt.fits(list(forms)).argmax())]
        changes = dict(_changes(keys, forms[said], saying))
        fits = saying.excerpt.fits_changed(said, list(changes.values()))
        gains = (fits[:-1] - max(fits[-1], fits.max() - BEAM)).clip(_LEAST, None)
        for edit, gain in zip(changes, gains.tolist(), strict=True):
            totals[edit] += gain - _LEAST
    means = [(edit, total / len(sayings) + _LEAST) for edit, total in totals.items()]
    return sorted(means, key=lambda each: -each[1])


def _changes(keys: str, form: Form, saying: Saying) -> Iterator[tuple[Edit, Change]]:
    """Each edit of one keysymbol, with about what it does to the form."""
    alphabet = saying.transcriber.accent.alphabet
    phones = written(keys, alphabet)
    following = [*(phone.name for phone in phones.values()), ""][1:]
    for number, (place, old) in enumerate(phones.items()):
        start = sum(segment.place < place for segment in form.segments)
        end = sum(segment.place <= place for segment in form.segments)
        symbols = keysymbols(saying.transcriber, following[number] == "r")
        if start < end:
            yield Edit(place, ""), Change(start, end, ())
        for name in filter(symbols.__contains__, saying.excerpt.audible):
            new = alphabet.by_name[symbols[name]]
            if new.is_vowel == old.is_vowel and new != old:
                yield Edit(place, new.symbol), Change(start, end, (name,))
            yield Edit(place, new.symbol, 1), Change(end, end, (name,))
            if not number:
                yield Edit(place, new.symbol, -1), Change(0, 0, (name,))
