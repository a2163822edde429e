"""Sentences to record for a unit-selection voice, picked from the user's own text."""

import sys
from collections import Counter
from collections.abc import Sequence
from math import isfinite
from typing import NamedTuple

from voicekit.accent import Transcriber, Variant
from voicekit.errors import InputError, SettingError
from voicekit.files import StrPath
from voicekit.wordlist.cover import Offer, choose
from voicekit.wordlist.possible import possible_diphones
from voicekit.wordlist.prompts import Prompter
from voicekit.wordlist.selection import Row, SentenceList, WordList, missing_of, what_is_recorded
from voicekit.wordlist.sentences import objection, read_sentences, without_stray_quotes

MIN_WORDS, MAX_WORDS = 3, 20
# CMU ARCTIC's speakers read at about this pace, with the silence at both ends of a take.
_SECONDS_A_PHONE, _SECONDS_A_TAKE = 0.08, 0.4
_EFFORT_OF_A_WORD, _EFFORT_OF_A_HARD_WORD = 0.35, 0.5
"""As so many seconds more. Each word is a chance to misread, and to read the sentence again."""


class Script(NamedTuple):
    """The sentences that were picked, and what they cover."""

    wordlist: WordList
    """The sentences, as `write_wordlist` takes them."""
    minutes: float
    """An estimate of the recordings' length."""
    diphones: int
    """How many the sentences hold that were not recorded already."""
    available: int
    """How many such diphones all the readable sentences hold."""
    passed_over: Counter[str]
    """How many sentences were not readable, by the reason."""


def estimated_seconds(variant: Variant) -> float:
    return _SECONDS_A_TAKE + _SECONDS_A_PHONE * len(variant.phones)


def make_script(
    transcriber: Transcriber,
    texts: Sequence[StrPath],
    *,
    minutes: float | None = None,
    have: StrPath | None = None,
    min_words: int = MIN_WORDS,
    max_words: int = MAX_WORDS,
) -> Script:
    """Readable sentences from the files `texts` that hold the most diphones in the least time.

    They fill `minutes`, or else hold each diphone once. `have` is a corpus to add to.
    """
    if minutes is not None and not (isfinite(minutes) and minutes > 0):
        raise SettingError("--minutes must be a number above 0")
    if not 1 <= min_words <= max_words:
        raise SettingError("--min-words must be 1 or more, and no more than --max-words")
    prompter = Prompter(transcriber)
    recorded = what_is_recorded(have, prompter)
    offers, passed_over = _offers(prompter, texts, range(min_words, max_words + 1))
    if not offers:
        reasons = ", ".join(f"{count:,} {reason}" for reason, count in passed_over.most_common())
        cause = f"has no sentence fit to read ({reasons})" if reasons else "holds no text"
        raise InputError(", ".join(map(str, texts)), cause)
    fresh = [offer for offer in offers if offer.text not in recorded.texts]
    chosen = list(choose(fresh, recorded.diphones, minutes and 60 * minutes))
    if minutes and fresh and not chosen:
        raise SettingError(f"no sentence can be read in {minutes:g} minutes; raise --minutes")

    prefix = recorded.new_prefix(f"{transcriber.accent.code}_script")
    rows = []
    for number, (offer, added) in enumerate(chosen, 1):
        prompt = prompter.sentence(offer.text)
        rows += [Row(f"{prefix}_{number:04}", diphone, prompt) for diphone in sorted(added)]
    old = recorded.diphones.keys()
    new = {name for offer, _ in chosen for name in offer.diphones} - old
    missing = missing_of(possible_diphones(transcriber), new | old)
    return Script(
        SentenceList(transcriber.accent, rows, missing, len(chosen), len(old)),
        sum(offer.seconds for offer, _ in chosen) / 60,
        len(new),
        len({name for offer in offers for name in offer.diphones} - old),
        passed_over,
    )


def _offers(
    prompter: Prompter, texts: Sequence[StrPath], lengths: range
) -> tuple[list[Offer], Counter[str]]:
    transcriber, familiarity = prompter.transcriber, prompter.familiarity
    offers: dict[str, Offer] = {}
    passed_over: Counter[str] = Counter()
    for sentence in read_sentences(texts, transcriber):
        text = without_stray_quotes(sentence[0])
        if reason := objection(sentence, lengths, familiarity):
            passed_over[reason] += 1
        elif text not in offers:
            variant = transcriber.lattice(sentence[1]).best()[0]
            diphones = tuple(sorted(map(sys.intern, prompter.diphones.of_variant(variant))))
            seconds = estimated_seconds(variant)
            hard = sum(map(prompter.is_hard, variant.words))
            effort = len(variant.words) * _EFFORT_OF_A_WORD + hard * _EFFORT_OF_A_HARD_WORD
            offers[text] = Offer(text, diphones, seconds, seconds + effort)
    return list(offers.values()), passed_over
