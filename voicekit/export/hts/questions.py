"""The questions that may be asked of a label: one set for trees, and one for networks."""

from collections.abc import Iterable, Iterator, Mapping
from string import Formatter

from voicekit.export.hts import labels
from voicekit.phonology import NOISE, Phone

_TEXTS = [text for text, _, _, _ in Formatter().parse(labels.LAYOUT)] + [""]
_AROUND = {name: (_TEXTS[n], _TEXTS[n + 1]) for n, name in enumerate(labels.FIELDS)}
"""What stands before and after each field. No two fields have the same pair."""
_CLASSES = [labels.CONTENT, *labels.DATA["classes"], *labels.DATA["words"]]
_SILENCES = [labels.EDGE, labels.PAUSE, NOISE]


def tree_questions(phones: Mapping[str, Phone], highest: Mapping[str, int]) -> str:
    """For HHEd, which takes only yes or no. Each count is asked about up to its `highest`."""
    questions = list(_categories(phones))
    for field in _counts():
        for count in range(highest.get(field, 0) + 1):
            questions.append(_question(f"{field}=={count}", field, [count]))
            if count:
                questions.append(_question(f"{field}<={count}", field, range(count + 1)))
    return "".join(questions)


def network_questions(phones: Mapping[str, Phone]) -> str:
    """For Merlin and nnmnkwii, which take each count as a number."""
    number = r"(\d+)"
    counts = (f'CQS "{field}" {{{_pattern(field, number)}}}\n' for field in _counts())
    return "".join([*_categories(phones), *counts])


def _counts() -> list[str]:
    named = ("_Class", "_Vowel", "_Tone")
    return [name for name in labels.FIELDS[len(labels.POSITIONS) :] if not name.endswith(named)]


def _categories(phones: Mapping[str, Phone]) -> Iterator[str]:
    for position in labels.POSITIONS:
        yield _question(f"{position}-Silence", position, _SILENCES)
        for name, members in (_groups(phones) | {name: [name] for name in _SILENCES}).items():
            yield _question(f"{position}-{name}", position, members)
    nuclei = {name: phone for name, phone in phones.items() if phone.is_nucleus}
    for name, members in (_groups(nuclei) | {labels.NO_VOWEL: [labels.NO_VOWEL]}).items():
        yield _question(f"Syl_Vowel=={name}", "Syl_Vowel", members)
    for field in ("L_Word_Class", "Word_Class", "R_Word_Class"):
        yield from (_question(f"{field}=={name}", field, [name]) for name in _CLASSES)
    for tone in dict.fromkeys(labels.DATA["tones"].values()):
        yield _question(f"Phrase_Tone=={tone}", "Phrase_Tone", [tone])


def _groups(phones: Mapping[str, Phone]) -> dict[str, list[str]]:
    """The phones that share one feature, or two, and then each phone alone. No set comes twice."""
    features = {name: phone.features - {"prerule", "postrule"} for name, phone in phones.items()}
    singles = sorted(frozenset().union(*features.values()))
    pairs = [(a, b) for a in singles for b in singles if a < b]
    groups: dict[tuple[str, ...], str] = {}
    for wanted in [*zip(singles), *pairs]:
        members = [name for name, own in features.items() if own.issuperset(wanted)]
        if len(members) > 1:
            groups.setdefault(tuple(members), "_".join(map(str.capitalize, wanted)))
    named = {name: list(map(labels.phone_name, members)) for members, name in groups.items()}
    return named | {name: [name] for name in map(labels.phone_name, phones)}


def _pattern(field: str, value: object) -> str:
    before, after = _AROUND[field]
    return f"{before and '*'}{before}{value}{after}{after and '*'}"


def _question(name: str, field: str, values: Iterable[object]) -> str:
    return f'QS "{name}" {{{",".join(_pattern(field, value) for value in values)}}}\n'
