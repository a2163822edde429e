"""The guesser on word families that it never saw: `python -m benchmarks.guesser`.

No word of these families was trained on, and none can be looked up while the guesses are made.
"""

import argparse
import time
from collections.abc import Callable, Sequence

from recipes.guesser.words import HELD_OUT, standard, usual_entries
from voicekit.accent.transcriber import Transcriber
from voicekit.files import read_text
from voicekit.lexicon import Entry, Lexicon
from voicekit.lexicon.guess import guess
from voicekit.lexicon.guesser.letters import letter_trees
from voicekit.lexicon.guesser.sounds import SYLLABIC, key, read_sounds
from voicekit.lexicon.guesser.syllables import mended, syllabified
from voicekit.p2p.context import Source
from voicekit.p2p.evaluate import score

Spelling = Callable[[Sequence[Entry]], list[list[str]]]


def keysymbols(entries: Sequence[Entry]) -> list[list[str]]:
    """Every distinction of the lexicon counts, down to `I2` against `I7`."""
    sounds = (read_sounds(standard(entry.keys)) for entry in entries)
    return [[key(sound) for sound in some if sound != SYLLABIC] for some in sounds]


def main_stress(entries: Sequence[Entry]) -> list[list[str]]:
    return [[str(entry.keys.partition("*")[0].count("."))] for entry in entries]


def phones_of(code: str) -> Spelling:
    accent = Transcriber.load(code)
    names = accent.accent.alphabet.names
    return lambda entries: [names(forms[0][0]) for _, forms in accent.pronounce(entries)]


def report(title: str, guesses: Sequence[Entry], lexicon: Lexicon) -> None:
    truths = [[e for e in lexicon.lookup(guessed.word) if not e.is_weak] for guessed in guesses]
    every = [entry for variants in truths for entry in variants]
    print(f"\n{title}: {len(guesses):,} words\nmeasure\twords\tphones")
    measures = {"rpx phones": phones_of("rpx"), "gam phones": phones_of("gam")}
    for name, spell in (measures | {"keysymbols": keysymbols, "main stress": main_stress}).items():
        spelt = iter(spell(every))
        scores = score(spell(guesses), [[next(spelt) for _ in variants] for variants in truths])
        phones = "" if spell is main_stress else scores.phone_accuracy
        print(name, scores.word_accuracy, phones, sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="test every Nth word")
    lexicon = Lexicon.load()
    entries = lexicon.entries()
    held = set(read_text(HELD_OUT).split("\n"))
    tested = [e for e in usual_entries(entries) if e.word in held][:: parser.parse_args().every]

    def outside(word: str) -> Sequence[Entry]:
        return () if word in held else lexicon.lookup(word)

    def but(hidden: str) -> Callable[[str], Sequence[Entry]]:
        return lambda word: () if word == hidden else lexicon.lookup(word)

    start = time.process_time()
    guesses = [guess(entry.word, outside) for entry in tested]
    print(f"{len(guesses) / (time.process_time() - start):.0f} guesses a second")
    report("Held-out families", guesses, lexicon)
    for title, wanted in (("Of those, names", True), ("Of those, other words", False)):
        pairs = zip(guesses, tested, strict=True)
        report(title, [g for g, e in pairs if e.pos.startswith("NNP") == wanted], lexicon)
    report("With their relatives known", [guess(e.word, but(e.word)) for e in tested], lexicon)
    trees = letter_trees()
    by_trees = [e._replace(keys=syllabified(mended(trees.apply(Source(e.word))))) for e in tested]
    report("The letter trees alone", by_trees, lexicon)


if __name__ == "__main__":
    main()
