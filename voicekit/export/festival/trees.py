"""Decision trees as the lists that festival/voicekit_trees.scm and voicekit_guess.scm interpret."""

from collections.abc import Callable, Iterator
from functools import cache

from voicekit.accent.accent import Accent
from voicekit.accent.learnt import Learnt
from voicekit.export.festival.rules import Spelling, listed
from voicekit.formats.scheme import quote
from voicekit.lexicon.guesser import sounds
from voicekit.lexicon.guesser.joining import CLITICS, SUFFIXES, Form, Suffix
from voicekit.lexicon.guesser.letters import letter_trees
from voicekit.lexicon.guesser.syllables import ONSETS
from voicekit.p2p.context import OFFSETS
from voicekit.p2p.model import Model
from voicekit.p2p.tree import Leaf, Tree, leaves
from voicekit.phonology import ALPHABET, KEYSYMBOLS, STRESS, Phone

_SPELL = Spelling(ALPHABET)


@cache
def guesser() -> tuple[list[str], str]:
    """The settings for guessing a word, and the text of `letter_trees.scm`."""
    model = letter_trees()
    found = {
        sound for tree in model.trees.values() for leaf in leaves(tree) for sound in leaf.chunk
    }
    numbers = {sound: str(number) for number, sound in enumerate(sorted(found))}
    consonants = [(name,) for name, p in KEYSYMBOLS.items() if not p.is_nucleus and name != "ng"]
    suffixes = [*CLITICS.values(), *(s for s in SUFFIXES.values() if not s.doubt)]
    settings = [
        listed("sounds", *map(_sound, numbers)),
        listed("onsets", *(listed(*map(quote, onset)) for onset in sorted({*ONSETS, *consonants}))),
        listed("suffixes", *map(_suffix, sorted(suffixes, key=lambda s: -len(s.spelling)))),
        listed(
            "prerhotic", *(quote(n) for n, p in KEYSYMBOLS.items() if "prerhotic" in p.features)
        ),
        "(letter_trees)",
    ]
    return settings, "\n".join([*_trees(model, numbers.__getitem__), ""])


def _sound(sound: str) -> str:
    kind = "full" if sounds.is_full(sound) else "weak" if sounds.is_nucleus(sound) else "consonant"
    stress = quote(sound[0]) if sound[0] in STRESS else "nil"
    keys = "@" if sound == sounds.SYLLABIC else sounds.key(sound)
    return listed(kind, stress, quote(sounds.phones(sound)[0].name), _SPELL(ALPHABET.encode(keys)))


def _suffix(suffix: Suffix) -> str:
    """Its usual keysymbols, then those that it has after certain sounds."""
    after: dict[str, list[str]] = {}
    for name in KEYSYMBOLS:
        keys = suffix.join(Form(name, "", "")).keys.removeprefix(name)
        after.setdefault(_SPELL(ALPHABET.encode(keys)), []).append(quote(name))
    usual, *others = sorted(after, key=lambda keys: -len(after[keys]))
    rows = (listed(listed(*after[keys]), keys) for keys in others)
    return listed(quote(suffix.spelling), listed(usual), *rows)


def learnt_settings(accent: Accent) -> Iterator[str]:
    if not isinstance(accent.model, Learnt):
        return
    model = accent.model.model
    yield "\n ".join(["(model", *_trees(model, quote), ")"])
    yield listed("source_vowels", *map(quote, sorted(model.source_vowels)))
    yield listed("target_vowels", *map(quote, sorted(model.target_vowels)))
    yield listed("usual", *(listed(*map(quote, (s, *model.usual(s)))) for s in model.trees))
    sources = list(accent.alphabet.phones.values())[: -len(accent.model.phones)]
    yield listed("source_phones", *map(_source_phone, sources))


def _source_phone(phone: Phone) -> str:
    """Its name, the keysymbol whose tree it takes, the syllable it ends, and any own symbol."""
    own = "" if phone.name in KEYSYMBOLS else phone.symbol
    like = KEYSYMBOLS[phone.like] if own else phone
    shape = "open" if phone.is_vowel else "closed"
    return listed(*map(quote, (phone.name, like.symbol, shape, own)))


def _trees(model: Model, output: Callable[[str], str]) -> Iterator[str]:
    def written(tree: Tree) -> str:
        if isinstance(tree, Leaf):
            return listed("leaf", *map(output, tree.chunk))
        feature, values, _ = tree.question
        asked = OFFSETS.get(feature, feature.replace(" ", "_"))
        return listed(
            asked, listed(*map(quote, sorted(values))), written(tree.yes), written(tree.no)
        )

    return (listed(quote(symbol), written(tree)) for symbol, tree in sorted(model.trees.items()))
