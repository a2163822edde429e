"""Decision trees: what they are made of, and how they read as rules."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeAlias

EDGE = ""
"""The value of a feature that looks past the edge of the word, or finds nothing."""
MAX_DEPTH = 100


class Question(NamedTuple):
    """Whether a feature has one of some values."""

    feature: str
    values: frozenset[str]
    name: str = ""
    """What phoneticians call the class, if it has a name."""

    def __str__(self) -> str:
        values = sorted(value or "(none)" for value in self.values)
        if self.name or len(values) == 1:
            return f"{self.feature} is {self.name or values[0]}"
        return f"{self.feature} is one of {' '.join(values)}"


class Leaf(NamedTuple):
    chunk: tuple[str, ...]
    """The phones put out: none for a null, two for a pseudo-phoneme."""
    cases: int
    """How many training cases came here."""


class Branch(NamedTuple):
    question: Question
    yes: "Tree"
    no: "Tree"


Tree: TypeAlias = Leaf | Branch


def decide(tree: Tree, context: Mapping[str, str]) -> Leaf:
    while isinstance(tree, Branch):
        feature, values, _ = tree.question
        tree = tree.yes if context[feature] in values else tree.no
    return tree


def leaves(tree: Tree) -> Iterator[Leaf]:
    if isinstance(tree, Leaf):
        yield tree
    else:
        yield from leaves(tree.yes)
        yield from leaves(tree.no)


def rules(tree: Tree, indent: str = "") -> Iterator[str]:
    """The tree as nested lines of `if`, `else if` and `else`."""
    opening = "if"
    while isinstance(tree, Branch):
        line = f"{indent}{opening} {tree.question}:"
        if isinstance(tree.yes, Leaf):
            yield f"{line} {_outcome(tree.yes)}"
        else:
            yield line
            yield from rules(tree.yes, indent + "  ")
        tree, opening = tree.no, "else if"
    yield f"{indent}{'always' if opening == 'if' else 'else'}: {_outcome(tree)}"


def _outcome(leaf: Leaf) -> str:
    return f"{' '.join(leaf.chunk) or '(nothing)'}  [{leaf.cases}]"
