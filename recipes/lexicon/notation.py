"""Dividing a form into syllables, and writing it as the lexicon does."""

from functools import cache
from itertools import accumulate, pairwise

from recipes.lexicon.forms import SYLLABIC, Form, Morph, Segment, is_nucleus, sides
from voicekit.lexicon.guesser.syllables import ONSETS
from voicekit.phonology.alphabet import STRESS

BRACKETS = {"prefix": ("<", "<"), "root": ("{", "}"), "suffix": (">", ">")}
_MARKS = {level: mark for mark, level in STRESS.items()}


@cache
def _is_onset(keys: tuple[str, ...]) -> bool:
    for side in zip(*map(sides, keys), strict=True):
        phones = list(filter(None, side))
        if phones == ["ng"] or (len(phones) > 1 and tuple(phones) not in ONSETS):
            return False
    return True


def _shares_syllable(vowel: Segment, following: Segment) -> bool:
    """Whether a vowel only glides into the next, as in "Harriet" and "casual"."""
    if vowel.key in ("ii2", "y/ii") or vowel.key[0] == "[" or following.key[0] == "[":
        return True
    schwa = set(sides(following.key)) <= {"@", "@r"}
    return schwa and vowel.key in ("ii", "iy", "uu", "iu") and not vowel.stress


def _breaks(form: Form) -> set[int]:
    """The segments that begin a syllable: those that begin a morpheme, else by maximal onset."""
    segments = form.segments
    keys = tuple(segment.key for segment in segments)
    ends = accumulate(len(morph.segments) for morph in form.morphs)
    joins = [end for end, morph in zip(ends, form.morphs, strict=True) if not morph.altered]
    breaks = set()
    for left, right in pairwise(index for index, key in enumerate(keys) if is_nucleus(key)):
        onsets = [start for start in range(left + 1, right + 1) if _is_onset(keys[start:right])]
        if aligned := [join for join in joins if left < join <= right]:
            breaks.add(aligned[-1])
        elif right > left + 1 and keys[right].startswith((SYLLABIC, "[E5", "[A5", "[@]")):
            breaks.add(right - 1)
        elif right > left + 1 or not _shares_syllable(segments[left], segments[right]):
            breaks.add(onsets[0])
    return breaks


def write_keys(form: Form) -> str:
    breaks, index, text = _breaks(form), 0, ""
    for morph in form.morphs:
        opening, closing = BRACKETS[morph.kind]
        tokens = []
        for offset, (key, stress) in enumerate(morph.segments):
            if index + offset in breaks:
                if offset:
                    tokens.append(".")
                else:
                    opening = f".{opening}"
            if stress:
                tokens.append(_MARKS[stress])
            if key != SYLLABIC:
                tokens.append(key)
        index += len(morph.segments)
        text += f"{opening} {' '.join(tokens)} {'$' * morph.altered}{closing}"
    return text


def write_morphemes(morphs: tuple[Morph, ...]) -> str:
    return "".join(morph.spelling.join(BRACKETS[morph.kind]) for morph in morphs)
