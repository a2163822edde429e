"""Which letters of a word spell each of its phones."""

import re
from functools import cache

from recipes.lexicon.forms import VOWELS
from recipes.lexicon.sources import table

GRAPHEMES = table(
    "p p pp, b b bb pb, t t tt d th bt pt, d d dd ld, k k c ck ch cc q qu cq kh kk x cqu lk gh,"
    "g g gg gh gu x, ch ch tch t c cc cz, jh j g dg dj d gg, f f ff ph gh v lf pf,"
    "v v f w vv ph lv, th th, dh th, s s ss c sc z ps st sw, z z zz s ss x,"
    "zh s z g j zh t, h h wh j, m m mm mb mn lm gm, n n nn kn gn pn, ng ng n, l l ll,"
    "sh sh ch sch s ss t c sc sz, r r rr wr rh rrh, w w wh u o, y y i j e,"
    "i i y e a ie ey ee ai ui ei ay, e e ea a ai ae, a a, o o a ou au ow, uh u o ou oo,"
    "u u oo ou o, ii ee ea e i y ie ei ey ae oe eo, ee a ai ay ei ey e ea ae eigh aigh et,"
    "ai i y igh ie ei ai ye uy ey eigh ay, oi oi oy eu, ou o oa ow ou oe ough eau au oh,"
    "ow ou ow au ough ao, uu oo u o ou ew ue ui eu ough eau ieu, aa a o ah aa au ea e,"
    "oo o a au aw ou oa oo augh ough, eir a ai e ea ei ae, @@r e i u o ea ou y eu,"
    "@ a e i o u y ou ia io iou ie ai ei eo ah oi eou"
)
_VOWEL_LETTERS = re.compile("[aeiouy]+[wh]?")
_OFTEN_UNSPELT = {"@": 1.0, "y": 0.3, "w": 1.0, "s": 0.6, "z": 0.6, "sh": 0.8}
_OFTEN_SILENT = {"e": 0.3, "'": 0.0, "-": 0.0, "h": 0.8}
_LONGEST = 4
_BEAM = 2.6


@cache
def _cost(phone: str, letters: str) -> float:
    """Silent letters go with the phone before them."""
    if not letters:
        return _OFTEN_UNSPELT.get(phone, 2.0)
    if letters in GRAPHEMES.get(phone, ()):
        return 0.0
    if phone in VOWELS and _VOWEL_LETTERS.fullmatch(letters):
        return 0.5 + 0.2 * len(letters)
    if len(letters) == 1:
        return 2.5
    return _cost(phone, letters[:-1]) + _OFTEN_SILENT.get(letters[-1], 1.3)


@cache
def _options(phone: str, letters: str) -> list[tuple[float, str]]:
    """The starts of `letters` that are worth trying for a phone."""
    options = [(_cost(phone, letters[:end]), letters[:end]) for end in range(len(letters) + 1)]
    return [option for option in options if option[0] <= min(options)[0] + _BEAM]


def spell(word: str, phones: tuple[str, ...]) -> tuple[float, tuple[str, ...]]:
    """How odd the spelling is, and the letters of each phone."""
    paths: dict[int, tuple[float, tuple[str, ...]]] = {0: (0.0, ())}
    if word[0] in "h'" and phones[0] != "h":
        paths[1] = (0.5, ())
    for phone in phones:
        limit = min(paths.values())[0] + _BEAM
        reached: dict[int, tuple[float, tuple[str, ...]]] = {}
        for start, (cost, spelt) in paths.items():
            if cost > limit:
                continue
            for extra, letters in _options(phone, word[start : start + _LONGEST]):
                total, end = cost + extra, start + len(letters)
                if end not in reached or total < reached[end][0]:
                    reached[end] = (total, (*spelt, letters))
        paths = reached
    return min((cost + 1.5 * (len(word) - end), spelt) for end, (cost, spelt) in paths.items())
