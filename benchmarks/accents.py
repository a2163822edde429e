"""The accents against phoneticians' transcriptions of real speakers: python -m benchmarks.accents

Sound Comparisons (Heggarty 2007) has 110 words from one speaker of each variety. A word's distance
is the cost of editing our IPA into theirs, divided by the length of theirs.
"""

import math
import sys
import unicodedata
from functools import cache
from pathlib import Path
from statistics import mean

from voicekit.accent import Transcriber, accent_codes, load_accent
from voicekit.accent.display import write
from voicekit.export.festival.phones import CHART
from voicekit.lexicon import Lexicon

DATA = Path(__file__).parents[2] / "shared/data/sound_comparisons.tsv"
# Lindisfarne, Tyrone, Buckie and North Carolina are only the nearest places that the data has.
OURS = {
    "RP": "ssb rpx",
    "London": "lon",
    "Liverpool": "liv",
    "Lindisfarne": "ncl",
    "Tyrone": "bel",
    "Canadian": "can",
    "Perth AU": "gau",
    "Auckland": "gnz",
    "Scottish": "edi",
    "Buckie": "abd1",
    "American": "gam",
    "North Carolina": "sca",
    "Johannesburg": "saf",
}
# In the list these are the noun "wind" and the "tear" that is wept.
HOMOGRAPHS = {"wind": "{ w * i n d }", "tear": "{ t * ir r }"}
NEAR_CONSONANTS = "ɹɻɾrʁ lɫ tʔ tɾ tθ dð kxχçc wʍ bβ".split()
REWRITTEN = str.maketrans({"ɚ": "əɹ", "ʣ": "dz", "ı": "ɪ"})


def letters(ipa: str) -> str:
    """Without stress, length, aspiration and other diacritics."""
    return "".join(c for c in ipa.translate(REWRITTEN) if unicodedata.category(c) in ("Ll", "Lo"))


@cache
def substitution(ours: str, theirs: str) -> float:
    """1 at most: for vowels, half their distance on the IPA chart; for near consonants, 0.5."""
    if ours == theirs:
        return 0
    if ours in CHART and theirs in CHART:
        return min(math.dist(CHART[ours], CHART[theirs]) / 2, 1)
    return 0.5 if any(ours in near and theirs in near for near in NEAR_CONSONANTS) else 1


@cache
def distance(ours: str, theirs: str) -> float:
    row = [float(n) for n in range(len(theirs) + 1)]
    for one in ours:
        above, row = row, [row[0] + 1]
        for at, other in enumerate(theirs):
            row.append(min(above[at] + substitution(one, other), above[at + 1] + 1, row[at] + 1))
    return row[-1] / len(theirs)


def variants(transcriber: Transcriber, word: str) -> list[str]:
    """The likeliest first."""
    keys = HOMOGRAPHS.get(word)
    lattice = transcriber.lattice_of_keys(keys) if keys else transcriber.lattice(word)
    return [letters(write(variant, transcriber.accent, "ipa")) for variant in lattice.variants()]


def main() -> None:
    if not DATA.is_file():
        sys.exit(f"this benchmark needs {DATA}")
    speakers: dict[str, dict[str, str]] = {}
    for line in DATA.read_text("utf-8").splitlines()[1:]:
        word, variety, ipa = line.split("\t")
        speakers.setdefault(variety, {})[word.removeprefix("to ")] = letters(ipa)
    lexicon, said = Lexicon.load(), {}
    for code in accent_codes():
        transcriber = Transcriber(load_accent(code), lexicon)
        said[code] = {word: variants(transcriber, word) for word in speakers["RP"]}
    print("speaker\taccent\tlikeliest\tnearest variant\trpx\trank\tnearest accent")
    for variety, codes in OURS.items():
        heard = speakers[variety].items()
        likeliest = {c: mean(distance(said[c][w][0], ipa) for w, ipa in heard) for c in said}
        ranked = sorted(likeliest, key=likeliest.__getitem__)
        for code in codes.split():
            nearest = mean(min(distance(v, ipa) for v in said[code][w]) for w, ipa in heard)
            figures = (f"{figure:.3f}" for figure in (likeliest[code], nearest, likeliest["rpx"]))
            print(variety, code, *figures, ranked.index(code) + 1, ranked[0], sep="\t")


if __name__ == "__main__":
    main()
