"""Learning a model from words whose source and target are both known."""

import math
import zlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from voicekit.errors import VoicekitError
from voicekit.p2p import classes
from voicekit.p2p.align import Alignment, Chunk, align
from voicekit.p2p.context import NOTHING_YET, OUTPUTS, VOWELS, Source, advance, columns
from voicekit.p2p.grow import FOLDS, Cases, grow_trees
from voicekit.p2p.keysymbols import NOTES, PHONES
from voicekit.p2p.model import Kind, Model
from voicekit.p2p.tree import EDGE, Question, Tree

# Nearest first. Among few cases some far feature will fit by chance, so each is handicapped more.
_CONTEXT = ("source+1", "source-1", *VOWELS, "source+2", "source-2", *OUTPUTS, "source+3")
_HANDICAP = 1.5
FEATURES = {
    Kind.PHONES: _CONTEXT,
    Kind.LETTERS: (*_CONTEXT, "source-3", "source+4"),
    Kind.KEYSYMBOLS: (*NOTES, *_CONTEXT),
}


class Example(NamedTuple):
    """A word's pronunciations on each side, the usual one first."""

    word: str
    sources: Sequence[Source]
    targets: Sequence[Sequence[str]]


class Aligned(NamedTuple):
    word: str
    source: Source
    alignment: Alignment


def align_examples(examples: Iterable[Example]) -> list[Aligned]:
    """For each word, the source and target variants that match best. Some words have none."""
    candidates = [(e.word, s, t) for e in examples for s in e.sources for t in e.targets]
    alignments = align([(source.symbols, target) for _, source, target in candidates])
    best: dict[str, Aligned] = {}
    for (word, source, _), found in zip(candidates, alignments, strict=True):
        if found and (word not in best or found.score > best[word].alignment.score):
            best[word] = Aligned(word, source, found)
    return list(best.values())


def train(examples: Iterable[Example], kind: Kind) -> Model:
    return learn(align_examples(examples), kind)


def learn(
    words: Sequence[Aligned],
    kind: Kind,
    features: Sequence[str] | None = None,
    cost: float | None = None,
) -> Model:
    """Trees that ask about `features`, pruned at `cost` or else as held-out words advise."""
    if not words:
        raise VoicekitError(
            "no word can be aligned: every target is over twice as long as its source; "
            "are the source's phones separated by spaces?"
        )
    features = features or FEATURES[kind]
    sources = [word.source.symbols for word in words]
    targets = [[phone for chunk in word.alignment.chunks for phone in chunk] for word in words]
    likes, symbols = _likes(words), {symbol for source in sources for symbol in source}
    if kind is not Kind.LETTERS and symbols <= PHONES.keys():
        source_classes = classes.named(PHONES)
        source_vowels = frozenset(symbol for symbol, phone in PHONES.items() if phone.is_vowel)
        target_classes = classes.named({phone: PHONES[like] for phone, like in likes.items()})
        target_vowels = frozenset(phone for phone, like in likes.items() if like in source_vowels)
    else:
        source_vowels, target_vowels = classes.find_vowels(sources), classes.find_vowels(targets)
        source_classes = _found_classes(sources, source_vowels)
        target_classes = _found_classes(targets, target_vowels)
    questions: dict[Question, float] = {}
    rank = 0
    for feature in features:
        rank += feature not in NOTES
        if feature in NOTES:
            asked = classes.singly({v for word in words for v in word.source.notes[feature]})
        elif feature in OUTPUTS:
            asked = target_classes | classes.singly(likes)
        else:
            asked = source_classes | classes.singly(symbols)
        handicap = _HANDICAP * math.log(max(rank, 1))
        questions |= {Question(feature, values, name): handicap for values, name in asked.items()}
    trees = grow_trees(_cases(words, features, source_vowels, target_vowels), questions, cost)
    if kind is Kind.KEYSYMBOLS:
        trees = {symbol: _nearest_tree(symbol, trees) for symbol in PHONES}
    return Model(kind, trees, source_vowels, target_vowels, likes)


def _found_classes(strings: Sequence[Sequence[str]], vowels: frozenset[str]) -> classes.Classes:
    others = frozenset(symbol for string in strings for symbol in string) - vowels
    sides = {vowels: "vowel", others: "consonant", others | {EDGE}: "not a vowel"}
    return sides | classes.clustered(strings) | sides


def _likes(words: Iterable[Aligned]) -> dict[str, str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    pairs = Counter(
        pair
        for word in words
        for pair in zip(word.source.symbols, word.alignment.chunks, strict=True)
    )
    for (symbol, chunk), count in pairs.items():
        for phone in chunk:
            # Half of a pseudo-phoneme may be quite unlike its source, as schwa is unlike `l`.
            counts[phone][symbol] += count * (100 if len(chunk) == 1 else 1)
    commonest = sorted(counts, key=lambda phone: -counts[phone].total())
    return {phone: counts[phone].most_common(1)[0][0] for phone in commonest}


def _cases(
    words: Iterable[Aligned],
    features: Sequence[str],
    source_vowels: Collection[str],
    target_vowels: Collection[str],
) -> dict[str, Cases]:
    rows: dict[str, list[tuple[tuple[str, ...], Chunk, int]]] = defaultdict(list)
    for word, source, (chunks, _) in words:
        outputs = [NOTHING_YET]
        for chunk in chunks[:0:-1]:
            outputs.append(advance(outputs[-1], chunk, target_vowels))
        found = columns(source, source_vowels)
        found.update(zip(OUTPUTS, zip(*reversed(outputs), strict=True), strict=True))
        contexts = zip(*(found[feature] for feature in features), strict=True)
        fold = zlib.crc32(word.encode()) % FOLDS
        for symbol, context, chunk in zip(source.symbols, contexts, chunks, strict=True):
            rows[symbol].append((context, chunk, fold))
    cases = {}
    for symbol in sorted(rows):
        seen, outcomes, folds = zip(*rows.pop(symbol), strict=True)
        values = zip(*seen, strict=True)
        cases[symbol] = Cases(dict(zip(features, values, strict=True)), outcomes, folds)
    return cases


def _nearest_tree(symbol: str, trees: dict[str, Tree]) -> Tree:
    """A keysymbol that the training words lack borrows the tree of the nearest that they have."""
    phone = PHONES[symbol]
    for _ in range(3):
        if symbol in trees:
            return trees[symbol]
        symbol = PHONES[symbol].like
    return trees[max(trees, key=lambda other: len(PHONES[other].features & phone.features))]
