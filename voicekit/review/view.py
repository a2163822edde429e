"""What the review page is told, as JSON."""

from collections import Counter
from contextlib import suppress
from typing import Any

from voicekit.errors import VoicekitError
from voicekit.labelled.aligner import RATE
from voicekit.pages.report import page
from voicekit.review.addenda import proposals
from voicekit.review.labelling import Labelling
from voicekit.review.queue import Queued, queue
from voicekit.review.results import Results, Row, value, written_words
from voicekit.review.variants import Option, Variants, nearest_word

_EXAMPLES_TRIED = 5


def rows(results: Results) -> list[page.Row]:
    def row(queued: Queued) -> page.Row:
        stretch = results.stretches[queued.id]
        is_rejected = results.status(stretch).is_rejected if queued.status == "failed" else False
        return page.Row(
            stretch.utterance.id,
            stretch.utterance.speaker,
            "rejected" if is_rejected else queued.status,
            queued.reason,
            stretch.misfit,
            stretch.text,
            "" if stretch.is_interval else stretch.note,
            stretch.start,
            stretch.end,
            stretch.is_interval,
            sound=stretch.key if stretch.has_sound else "",
            details=stretch.key,
            cause=queued.cause,
            doubtful=queued.doubtful,
        )

    return list(map(row, queue(results)))


def facts(results: Results) -> dict[str, Any]:
    """As in the report, which is where the speakers' rates come from."""
    lengths = {s.utterance.id: s.end for s in results.stretches.values()}
    run: dict[str, Any]
    run = {"corpus": results.manifest.corpus.name, "seconds": sum(lengths.values()), "speakers": []}
    stored = page.read_facts(results.folder)
    return run | stored | {"rate": RATE, "guesses": guesses(results)}


def guesses(results: Results) -> list[tuple[str, str, int, str]]:
    """Each word that is still guessed: its keysymbols, its count and an id that has it."""
    found = [(word, s.utterance) for s in results.stretches.values() for word in s.guessed]
    first = dict(reversed(found))
    listed = {word: keys for word, keys, *_ in page.read_facts(results.folder).get("guesses", ())}
    counts = Counter(word for word, _ in found)
    return [
        (word, listed.get(word, ""), count, first[word].id) for word, count in counts.most_common()
    ]


def labels(labelling: Labelling) -> dict[str, Any]:
    """The tiers, as a report has them, and what is needed to edit them."""
    results, stretch = labelling.results, labelling.stretch
    shown = {"words": [], "phones": labelling.phones, "sites": [], "stamp": labelling.stamp}
    said = written_words(stretch.text)
    # A word's later lines are its other entries, which are taken with the first.
    found = proposals(results.folder, results.language.addenda)
    offered = {each.entry.word: each for each in reversed(found)}
    shown["proposals"] = [
        (word, entry.keys, evidence) for word, (entry, evidence) in offered.items() if word in said
    ][::-1]
    if not labelling.phones:
        return shown | {"warnings": labelling.warnings}
    variants, words = Variants(labelling), labelling.words

    def site(row: Row) -> tuple[object, ...]:
        word = nearest_word(words, row)
        if word and not variants.still_holds(row):
            phones = " ".join(segment.name for segment in word.segments)
            return (*word.label, row["rule"], phones, [row["chosen"]], None, None)
        confidence = value(row["confidence"]) if row.get("confidence") else None
        place = row["word"], value(row["start"]), value(row["end"])
        choice = row["rule"], row["chosen"], row["alternatives"].split(", ")
        return (*place, *choice, value(row["margin"]), confidence)

    return shown | {
        "words": [word.label for word in words],
        "sites": [site(row) for row in results.sites(stretch) if row["rule"] != "pause"],
        "warnings": labelling.warnings + list(map(str, labelling.reconciled.unexplained[:3])),
    }


def word(labelling: Labelling, place: int) -> dict[str, Any]:
    """A word's entry and its variants."""
    variants = Variants(labelling)
    options = variants.options(place)
    return {
        "keys": variants.entry(place).keys,
        "options": [
            option._asdict() | {"example": _example(labelling, variants, place, option)}
            for option in options
        ],
    }


def _example(
    labelling: Labelling, variants: Variants, place: int, option: Option
) -> tuple[str, str, float, float] | None:
    """The key of a stretch, and the word in it with its times."""
    results = labelling.results
    for stretch, site in variants.examples(place, option)[:_EXAMPLES_TRIED]:
        with suppress(VoicekitError):
            other = Labelling(results, stretch)
            said = nearest_word(other.words, site)
            is_usable = results.status(stretch).name == "ok" and Variants(other).still_holds(site)
            if said and is_usable:
                return (stretch.key, *said.label)
    return None
