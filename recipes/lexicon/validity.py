"""Forms that no speaker of English could say. The build stops at them."""

from collections.abc import Iterable

from recipes.lexicon.forms import AMERICAN, BRITISH, VOWELS, Form, is_nucleus, sides
from recipes.lexicon.notation import write_keys
from voicekit.errors import VoicekitError

_NEVER_STRESSED = ("", "@", "@r", "iy", "ii2")
_NEVER_LAST = ("i", "e", "a", "o", "u")


def fault(form: Form, accents: tuple[int, ...] = (BRITISH, AMERICAN)) -> str:
    """What makes a form impossible in one of the accents; empty if nothing does."""
    segments = form.segments
    mains = [index for index, segment in enumerate(segments) if segment.stress == 1]
    syllables = sum(is_nucleus(key) for key, _ in segments)
    if len(mains) > 1:
        return "it has two main stresses"
    if any(stress and not is_nucleus(key) for key, stress in segments):
        return "a consonant is stressed"
    for index in mains:
        for accent in accents:
            vowel = sides(segments[index].key)[accent]
            if vowel in _NEVER_STRESSED or vowel not in VOWELS:
                return "the main stress is on a weak vowel"
            if vowel in _NEVER_LAST and index == len(segments) - 1 and syllables > 1:
                return "it ends in a stressed short vowel"
    return ""


def refuse_impossible(forms: Iterable[tuple[str, Form, tuple[int, ...]]]) -> None:
    """Raise one error that lists every word whose form has a fault in the accents given with it."""
    faults = [
        f"{word} {write_keys(form)}: {cause}"
        for word, form, accents in forms
        if (cause := fault(form, accents))
    ]
    if faults:
        remedy = "correct them in recipes/lexicon/data"
        raise VoicekitError("\n".join([f"{len(faults)} impossible forms; {remedy}:", *faults]))
