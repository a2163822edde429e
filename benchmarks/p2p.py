"""The comparison of Loots et al., on South African English: `python -m benchmarks.p2p`."""

import argparse
import time
from collections.abc import Sequence
from pathlib import Path

from voicekit.accent.learning import ROOT_ACCENT, keysymbol_sources
from voicekit.accent.transcriber import Transcriber
from voicekit.p2p.context import Source
from voicekit.p2p.dictionary import read_dictionary
from voicekit.p2p.evaluate import Phones, cross_validate, score
from voicekit.p2p.model import Kind
from voicekit.p2p.train import Example, train

ZA_LEX = Path(__file__).parents[2] / "shared/data/za_lex/pronundict.txt"
# Keysymbols that za_lex's phone set spells otherwise.
RESPELT = {
    "@": "q", "@@r": "qq", "eir": "eq", "i@": "iq", "ur": "uq", "ow": "au", "iy": "i", "ie": "i",
    "uw": "u", "lw": "l", "l!": "q l", "m!": "q m", "n!": "q n",
}  # fmt: skip
VOWELS = frozenset("a aa ai au e ei eq i ii iq o oi oo ou q qq u uh uq uu".split())


def respelt(source: Source) -> list[str]:
    return " ".join(RESPELT.get(symbol, symbol) for symbol in source.symbols).split()


def broad(phones: Phones) -> list[str]:
    """With length ignored where it is not distinctive, and without the r that only links.

    These are the conventions of the Britfone check. KIT and FLEECE stay apart before a consonant.
    """
    found = []
    for phone, following in zip(phones, [*phones[1:], ""], strict=False):
        if phone == "i" and (not following or following in VOWELS):
            found.append("ii")
        elif phone == "u" and following in VOWELS:
            found.append("uu")
        elif phone != "r" or following in VOWELS:
            found.append(phone)
    return found


def compare(seed: int, every_word: bool) -> None:
    targets = read_dictionary(ZA_LEX).words
    sources = {}
    for code in ("rpx", "saf", ROOT_ACCENT):
        accent = Transcriber.load(code)
        entries = [entry for word in targets for entry in accent.lexicon.lookup(word)]
        sources[code] = keysymbol_sources(accent, entries)
    known = sources["rpx"]
    # Loots and others leave out the words that have variants.
    words = [w for w in known if every_word or len({tuple(s.symbols) for s in known[w]}) == 1]
    print(f"{len(targets)} words in za_lex, {len(known)} in the lexicon, {len(words)} tested")

    def trees(kind: Kind, given: Sequence[Source]) -> list[Phones]:
        pairs = zip(words, given, strict=True)
        examples = [Example(word, [source], targets[word]) for word, source in pairs]
        return cross_validate(examples, kind, seed=seed)

    rpx, saf, keys = ([found[word][0] for word in words] for found in sources.values())
    methods: dict[str, Sequence[Phones]] = {
        "British unchanged": list(map(respelt, rpx)),
        "manual rules (saf)": list(map(respelt, saf)),
        "letter-to-sound trees": trees(Kind.LETTERS, list(map(Source, words))),
        "trees from rpx phones": trees(Kind.PHONES, [Source(s.symbols) for s in rpx]),
        "trees from saf phones": trees(Kind.PHONES, [Source(s.symbols) for s in saf]),
        "trees from keysymbols": trees(Kind.KEYSYMBOLS, keys),
    }
    truths = [targets[word] for word in words]
    broad_truths = [list(map(broad, variants)) for variants in truths]
    rows = [
        (score(list(map(broad, found)), broad_truths), score(found, truths), name)
        for name, found in methods.items()
    ]
    print("Best first, with 95% intervals. Broad is with stress and length ignored.")
    print("method\tbroad words\tbroad phones\texact words\texact phones")
    for loose, exact, name in sorted(rows, key=lambda row: -row[0].word_accuracy.value):
        figures = [f for s in (loose, exact) for f in (s.word_accuracy, s.phone_accuracy)]
        print(name, *figures, sep="\t")
    print("\nThe manual rules, on the broad measure", *rows[1][0].lines(10), sep="\n")


def time_training(size: int) -> None:
    """From RP to General American, and from letters, which makes far larger trees."""
    british, american = (Transcriber.load(code) for code in ("rpx", "gam"))
    entries = british.lexicon.entries()
    sources, targets = (keysymbol_sources(accent, entries) for accent in (british, american))
    words = [word for word in sources if word.isalpha()][:size]
    for kind in (Kind.PHONES, Kind.LETTERS):
        examples = [
            Example(
                word,
                [Source(word if kind is Kind.LETTERS else sources[word][0].symbols)],
                [targets[word][0].symbols],
            )
            for word in words
        ]
        start = time.process_time()
        train(examples, kind)
        print(f"training from {kind} on {len(words):,} words\t{time.process_time() - start:.0f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="decides the folds")
    parser.add_argument("--every-word", action="store_true", help="keep words that have variants")
    parser.add_argument("--speed", action="store_true", help="time training on 100,000 words")
    options = parser.parse_args()
    if options.speed:
        time_training(100_000)
    else:
        compare(options.seed, options.every_word)


if __name__ == "__main__":
    main()
