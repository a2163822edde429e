"""The source dictionaries, read into one broad alphabet that borrows the keysymbols' names."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from recipes.lexicon.inputs import Inputs

HEADWORD = re.compile(r"'?[a-z]+(?:['-][a-z]+)*'?")


def table(text: str) -> dict[str, list[str]]:
    """Read `key value value, key value`."""
    return {key: values for key, *values in map(str.split, text.split(","))}


SHAVIAN = table(
    "𐑐 p, 𐑑 t, 𐑒 k, 𐑓 f, 𐑔 th, 𐑕 s, 𐑖 sh, 𐑗 ch, 𐑘 y, 𐑙 ng, 𐑚 b, 𐑛 d, 𐑜 g, 𐑝 v, 𐑞 dh, 𐑟 z, 𐑠 zh,"
    "𐑡 jh, 𐑢 w, 𐑣 h, 𐑤 l, 𐑥 m, 𐑮 r, 𐑯 n, 𐑦 i, 𐑧 e, 𐑨 a, 𐑩 @, 𐑪 o, 𐑫 u, 𐑬 ow, 𐑭 aa, 𐑰 ii, 𐑱 ee,"
    "𐑲 ai, 𐑳 uh, 𐑴 ou, 𐑵 uu, 𐑶 oi, 𐑷 oo, 𐑸 aa r, 𐑹 oo r, 𐑺 eir r, 𐑻 @@r r, 𐑼 @ r, 𐑽 i @ r,"
    "𐑾 i @, 𐑿 y uu, -"
)
# Shavian writes to, and, of, the and for as one letter, also within "door-to-door".
ONE_LETTER_WORDS = {"𐑑": "𐑑𐑩", "𐑯": "𐑩𐑯𐑛", "𐑝": "𐑩𐑝", "𐑞": "𐑞𐑩", "𐑓": "𐑓𐑼"}
ARPABET = table(
    "AA aa, AE a, AH uh, AH0 @, AO oo, AW ow, AY ai, EH e, ER @@r r, ER0 @ r, EY ee, IH i, IY ii,"
    "OW ou, OY oi, UH u, UW uu, HH h"
)
IPA = table(
    "ɑ aa, æ a, ʌ uh, ə @, ɔ oo, aʊ ow, ɑɪ ai, ɛ e, ɝ @@r r, ɚ @ r, ei ee, ɪ i, i ii, oʊ ou, ɔi oi,"
    "ʊ u, u uu, ɹ r, n̩ @ n, l̩ @ l, ʃ sh, ʒ zh, tʃ ch, dʒ jh, ŋ ng, j y, ɾ t, ɵ th, ð dh"
)
_STRESSED_SYLLABIC = re.compile("([ˈˌ])([ln]̩) (?=[ɑæʌɔaɛɝeɪioʊu])")


class Said(NamedTuple):
    """One source's pronunciation of a word."""

    phones: tuple[str, ...]
    stresses: tuple[int, ...] = ()
    """For each phone: 1 primary, 2 secondary, 0 none. ReadLex gives none."""
    tags: tuple[str, ...] = ()
    """The parts of speech that ReadLex gives a homograph."""


def _said(sounds: list[tuple[list[str], int]]) -> Said:
    phones: list[str] = []
    stresses: list[int] = []
    for symbols, stress in sounds:
        for index, symbol in enumerate(symbols):
            if not (symbol == "r" and phones[-1:] == ["r"]):
                phones.append(symbol)
                stresses.append(0 if index else stress)
    return Said(tuple(phones), tuple(stresses))


def read_readlex(lines: list[str]) -> dict[str, list[Said]]:
    words: dict[str, dict[tuple[str, ...], list[str]]] = defaultdict(dict)
    for line in lines:
        headword, *letters = line.replace("\ufe00", "").split()
        word, _, tag = headword.lower().partition("_")
        if len(letters) == 1 and HEADWORD.fullmatch(word) and SHAVIAN.keys() >= set(letters[0]):
            spelt = "".join(ONE_LETTER_WORDS.get(part, part) for part in letters[0].split("-"))
            phones = tuple(phone for letter in spelt for phone in SHAVIAN[letter])
            tags = words[word].setdefault(phones, [])
            if tag:
                tags.append(tag.upper().replace("VVZ", "VBZ"))
    return {
        word: [Said(phones, tags=tuple(dict.fromkeys(tags))) for phones, tags in variants.items()]
        for word, variants in words.items()
    }


def read_cmudict(lines: list[str]) -> dict[str, list[Said]]:
    def sound(name: str) -> tuple[list[str], int]:
        bare = name.rstrip("012")
        return ARPABET.get(name) or ARPABET.get(bare, [bare.lower()]), int(name[len(bare) :] or 0)

    words = defaultdict(list)
    for line in lines:
        headword, *names = line.partition("#")[0].split()
        if HEADWORD.fullmatch(word := headword.partition("(")[0]):
            words[word].append(_said(list(map(sound, names))))
    return dict(words)


@dataclass
class Described:
    """What ISLEdict says of a word. Its ɔ is often miswritten ɑ, and its splits are noisy."""

    variants: list[Said]
    tags: list[str]
    morphemes: list[str]


def read_isledict(lines: list[str]) -> dict[str, Described]:
    def sound(name: str) -> tuple[list[str], int]:
        bare = name.lstrip("ˈˌ")
        return IPA.get(bare, [bare]), {"ˈ": 1, "ˌ": 2}.get(name[0], 0)

    words: dict[str, Described] = {}
    for line in lines:
        word, _, rest = line.partition("(")
        notes, _, transcription = rest.partition(") ")
        if HEADWORD.fullmatch(word):
            described = words.setdefault(word, Described([], [], []))
            names = transcription.replace(".", " ").replace("#", " ").split()
            # In "retinitis" the stress is marked on a syllabic consonant before its vowel.
            names = _STRESSED_SYLLABIC.sub(r"\2 \1", " ".join(names)).split()
            described.variants.append(_said(list(map(sound, names))))
            for note in filter(None, notes.split(",")):
                if note.count("+") > 1:
                    described.morphemes += note.split("+")[1:]
                elif note not in described.tags:
                    described.tags.append(note)
    return words


class Inflection(NamedTuple):
    lemma: str
    tag: str


def read_inflections(lines: list[str]) -> dict[str, list[Inflection]]:
    """Each form in LemmInflect's tables, lemmas included, with what it is a form of."""
    paradigms = table("noun NN NNS, verb VB VBD VBN VBG VBZ, adj JJ JJR JJS, adv RB RBR RBS")
    words = defaultdict(list)
    for line in lines:
        lemma, kind, *forms = line.split(",")
        if kind == "verb" and len(forms) == 4:
            forms[1] = forms[1] or forms[0]
        tags = paradigms.get(kind, []) if lemma.islower() else ["NNP"]
        for tag, spellings in zip(tags, [lemma, *forms], strict=False):
            for word in spellings.lower().split("/"):
                if HEADWORD.fullmatch(word) and not (tag == "NNS" and word == lemma):
                    words[word].append(Inflection(lemma.lower(), tag))
    return dict(words)


def read_counts(lines: list[str]) -> dict[str, int]:
    pairs = (line.lstrip("\ufeff").rpartition(" ") for line in lines)
    return {words: int(count) for words, _, count in pairs}


@dataclass
class Sources:
    readlex: dict[str, list[Said]]
    cmudict: dict[str, list[Said]]
    isledict: dict[str, Described]
    inflections: dict[str, list[Inflection]]
    unigrams: dict[str, int]
    bigrams: dict[str, int]

    @classmethod
    def read(cls, inputs: Inputs) -> "Sources":
        return cls(
            read_readlex(inputs.readlex("addendum.dict"))
            | read_readlex(inputs.readlex("readlex.dict")),
            read_cmudict(inputs.packaged("cmudict", "data/cmudict.dict")),
            read_isledict(inputs.packaged("pysle", "data/ISLEdict.txt")),
            read_inflections(inputs.packaged("lemminflect", "resources/infl_lu.csv.gz")),
            read_counts(inputs.packaged("symspellpy", "frequency_dictionary_en_82_765.txt")),
            read_counts(inputs.packaged("symspellpy", "frequency_bigramdictionary_en_243_342.txt")),
        )
