"""`correct` and `score`: two sets of label files, paired by id."""

import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from voicekit.accent import load_accent
from voicekit.errors import InputError, OutputError, VoicekitError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.formats import xlabel
from voicekit.formats.label_files import Readers, find_labels, is_single, label_files, under_ids
from voicekit.inputs import note_inputs
from voicekit.labels import Label
from voicekit.labels.correct import Costs, correct
from voicekit.labels.score import Score, score
from voicekit.output import check_output, write_text
from voicekit.output.names import is_safe
from voicekit.output.whole import is_stream
from voicekit.phrases import first_few

T = TypeVar("T")
_UNLIKE = 0.7
"""Two labellings of one recording hardly have a greater label error, even across phone sets."""


class Scores(NamedTuple):
    total: Score
    each: dict[str, Score]
    failed: dict[str, str]
    """The reason, by id."""


class Corrected(NamedTuple):
    labels: dict[str, list[Label]]
    failed: dict[str, str]
    """The reason, by id."""


def _paired(first: Path, second: Path, tier: str | None) -> tuple[Readers, Readers]:
    a, b = find_labels(first, tier), find_labels(second, tier)
    note_inputs(file for side in (first, second) for file in label_files(side))
    b = under_ids(b, a)
    a = under_ids(a, b)
    if is_single(first) and is_single(second):
        b = dict(zip(a, b.values(), strict=True))
    if a.keys().isdisjoint(b):
        examples = f"'{next(iter(a), '')}' there, '{next(iter(b), '')}' here"
        raise InputError(second, f"has no name in common with {first} ({examples})")
    return a, b


def _each(
    work: Callable[[list[Label], list[Label]], T], a: Readers, b: Readers, alone: bool
) -> tuple[dict[str, T], dict[str, str]]:
    results, failed = {}, {}
    for name in filter(b.__contains__, a):
        try:
            results[name] = work(a[name](), b[name]())
        except VoicekitError as error:
            if alone:
                raise
            failed[name] = str(error)
    return results, failed


def score_files(
    reference: StrPath, labels: StrPath, tier: str | None = None, accent: StrPath | None = None
) -> Scores:
    """Score a file, folder or MLF. Labels that have no reference are left out.

    Give `accent` if it has phones with names that HTK or ARPAbet use otherwise, such as `Q`.
    """
    scored = partial(score, phones=() if accent is None else load_accent(accent).phones)
    wanted, found = _paired(Path(reference), Path(labels), tier)
    alone = is_single(Path(labels))
    each, failed = _each(scored, wanted, found, alone or is_single(Path(reference)))
    if not alone:
        failed |= {name: f"{labels} has no labels for it" for name in wanted if name not in found}
    total = Score()
    for part in each.values():
        total.add(part)
    return Scores(total, each, failed)


def correct_files(
    auto: StrPath, hand: StrPath, costs: Costs | None = None, tier: str | None = None
) -> Corrected:
    """Correct a file, folder or MLF. Labels that have no corrected version are left out."""
    automatic, corrected = _paired(Path(auto), Path(hand), tier)
    alone = is_single(Path(auto))
    results, failed = _each(
        lambda a, b: (correct(a, b, costs), score(b, a).label_error), automatic, corrected, alone
    )
    labels = {name: own for name, (own, _) in results.items()}
    for name, (own, error) in results.items():
        if error > _UNLIKE and len(own) > 5:
            message = f"{name}: most labels differ in {auto} and {hand}; are they of one recording?"
            warnings.warn(message, VoicekitWarning, stacklevel=2)
    if not alone:
        failed |= {
            name: f"{auto} has no labels for it" for name in corrected if name not in automatic
        }
        if rest := [name for name in automatic if name not in corrected]:
            names = first_few(rest)
            warnings.warn(f"{hand} has no labels for {names}", VoicekitWarning, stacklevel=2)
    return Corrected(labels, failed)


def save_labels(labels: dict[Path, list[Label]], force: bool = False) -> None:
    """Write xlabel files. Unless forced, none is written if any would replace other labels."""
    texts = {path: xlabel.dumps(own) for path, own in labels.items()}
    for path, text in texts.items():
        check_output(path)
        if not (force or is_stream(path)) and path.exists() and path.read_bytes() != text.encode():
            raise OutputError(f"{path}: is there already; choose another --output, or use --force")
    for path, text in texts.items():
        write_text(path, text)


def save_folder(labels: dict[str, list[Label]], folder: Path, force: bool = False) -> None:
    if unsafe := [name for name in labels if not is_safe(name)]:
        raise OutputError(f"'{unsafe[0]}' cannot name a file inside {folder}; rename it")
    save_labels({folder / f"{name}.lab": own for name, own in labels.items()}, force)
