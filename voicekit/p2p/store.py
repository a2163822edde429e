"""The model file: versioned JSON.

A branch is `[question, yes, no]`, the question being a place in the file's list of them.
A leaf is `[cases, [phone, ...]]`.
"""

import json
from typing import Any

from voicekit.errors import InputError
from voicekit.files import StrPath, decode, read_bytes
from voicekit.output import write_text
from voicekit.p2p.context import OFFSETS, OUTPUTS, VOWELS
from voicekit.p2p.keysymbols import NOTES, PHONES
from voicekit.p2p.model import Kind, Model
from voicekit.p2p.tree import MAX_DEPTH, Branch, Leaf, Question, Tree, leaves

FORMAT = "voicekit p2p model"
VERSION = 1


def write_model(path: StrPath, model: Model) -> None:
    """Write a model as versioned JSON."""
    questions: dict[Question, int] = {}

    def plain(tree: Tree) -> list[Any]:
        if isinstance(tree, Leaf):
            return [tree.cases, tree.chunk]
        number = questions.setdefault(tree.question, len(questions))
        return [number, plain(tree.yes), plain(tree.no)]

    trees = {symbol: plain(tree) for symbol, tree in sorted(model.trees.items())}
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "source": model.kind,
        "parent": model.parent,
        "source_vowels": sorted(model.source_vowels),
        "target_vowels": sorted(model.target_vowels),
        "likes": model.likes,
        "questions": [[feature, sorted(values), name] for feature, values, name in questions],
        "trees": trees,
    }
    write_text(path, json.dumps(fields, separators=(",", ":")) + "\n")


def read_model(path: StrPath) -> Model:
    """Read what `write_model` wrote, refusing a damaged file or a later version."""
    text, remedy = decode(read_bytes(path), path), "make one with `voicekit p2p train`"
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(path, f"is not a p2p model, or is cut short; {remedy}") from None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise InputError(path, f"is not a p2p model; {remedy}")
    if fields.get("version") != VERSION:
        cause = f"is a model of version {fields.get('version')}, and this voicekit reads {VERSION}"
        raise InputError(path, f"{cause}; train it again")
    try:
        return _model(fields)
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        raise InputError(path, f"is a damaged p2p model ({error}); train it again") from None


def _model(fields: dict[str, Any]) -> Model:
    kind = Kind(fields["source"])
    features = {*OFFSETS, *VOWELS, *OUTPUTS, *(NOTES if kind is Kind.KEYSYMBOLS else ())}
    questions = {}
    for number, (feature, values, name) in enumerate(fields["questions"]):
        if feature not in features:
            raise ValueError(f"unknown feature {feature!r}")
        questions[number] = Question(feature, frozenset(_strings(values)), str(name))

    def tree(plain: list[Any], depth: int = 0) -> Tree:
        if len(plain) == 2:
            if not isinstance(plain[0], int):
                raise ValueError("a count is not a whole number")
            return Leaf(_strings(plain[1]), plain[0])
        if depth == MAX_DEPTH:
            raise ValueError("a tree is too deep")
        number, yes, no = plain
        return Branch(questions[number], tree(yes, depth + 1), tree(no, depth + 1))

    trees = {symbol: tree(plain) for symbol, plain in fields["trees"].items()}
    likes = dict(fields["likes"].items())
    phones = {phone for one in trees.values() for leaf in leaves(one) for phone in leaf.chunk}
    if not likes or phones - likes.keys() or set(likes.values()) - trees.keys():
        raise ValueError("its phones and its trees disagree")
    if not all(map(str.strip, likes)):
        raise ValueError("a phone's name is blank")
    if kind is Kind.KEYSYMBOLS and trees.keys() != PHONES.keys():
        raise ValueError("it does not have one tree for each keysymbol")
    if kind is Kind.KEYSYMBOLS and any("prerule" in PHONES[s].features for s in likes.values()):
        raise ValueError("a phone is like a keysymbol that no accent has")
    vowels = (frozenset(_strings(fields[side])) for side in ("source_vowels", "target_vowels"))
    return Model(kind, trees, next(vowels), next(vowels), likes, str(fields["parent"]))


def _strings(values: object) -> tuple[str, ...]:
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise ValueError("a list of symbols is malformed")
    return tuple(values)
