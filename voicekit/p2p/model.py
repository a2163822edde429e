"""A learnt mapping from source symbols to target phones."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from voicekit.errors import NotationError, unknown
from voicekit.p2p.context import NOTHING_YET, OUTPUTS, Source, advance, columns
from voicekit.p2p.tree import Leaf, Tree, decide, leaves, rules


class Kind(StrEnum):
    """What a model's source symbols are."""

    PHONES = "phones"
    LETTERS = "letters"
    KEYSYMBOLS = "keysymbols"


@dataclass(frozen=True)
class Model:
    kind: Kind
    trees: dict[str, Tree]
    """A tree for each source symbol."""
    source_vowels: frozenset[str]
    target_vowels: frozenset[str]
    likes: dict[str, str]
    """Every target phone, with the source symbol that it most often aligns with."""
    parent: str = ""
    """For a model of keysymbols, the code of the accent whose keysymbols it learnt from."""

    def chunks(self, source: Source) -> list[tuple[str, ...]]:
        """What each source symbol becomes, decided from right to left."""
        features = columns(source, self.source_vowels).items()
        outputs, chunks = NOTHING_YET, []
        for at in reversed(range(len(source.symbols))):
            tree = self.trees.get(source.symbols[at])
            if tree is None:
                kind = self.kind.removesuffix("s")
                raise NotationError(unknown(f"source {kind}", source.symbols[at], self.trees))
            if not isinstance(tree, Leaf):
                context = {feature: column[at] for feature, column in features}
                context.update(zip(OUTPUTS, outputs, strict=True))
                tree = decide(tree, context)
            chunks.append(tree.chunk)
            outputs = advance(outputs, tree.chunk, self.target_vowels)
        return chunks[::-1]

    def apply(self, source: Source) -> tuple[str, ...]:
        """The target phones. There is always at least one."""
        phones = tuple(phone for chunk in self.chunks(source) for phone in chunk)
        return phones or self.usual(source.symbols[0])

    def usual(self, symbol: str) -> tuple[str, ...]:
        """What a symbol most often becomes when it is not silent, whatever its context."""
        counts: Counter[tuple[str, ...]] = Counter()
        for leaf in leaves(self.trees[symbol]):
            counts[leaf.chunk] += leaf.cases
        del counts[()]
        return counts.most_common(1)[0][0] if counts else (next(iter(self.likes)),)

    def rules(self) -> Iterator[str]:
        """The trees, for a person to read. Each rule ends with its count of training cases."""
        for symbol, tree in sorted(self.trees.items()):
            yield symbol
            yield from rules(tree, "  ")
