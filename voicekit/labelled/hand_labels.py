"""Matching the files of --hand-labels with utterances."""

import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from voicekit.corpus import Utterance
from voicekit.errors import InputError, VoicekitWarning
from voicekit.formats import xlabel
from voicekit.formats.label_files import find_labels, read_labels
from voicekit.labels import Label
from voicekit.output import OutputFolder
from voicekit.phrases import first_few

HandLabels = Callable[[], list[Label]]


def match_hand_labels(
    path: Path, utterances: Sequence[Utterance], folder: OutputFolder
) -> dict[str, HandLabels]:
    """A reader for each id that has labels, under that name or one that ends as only it does."""
    endings = Counter(u.id.rpartition("/")[2] for u in utterances)
    ids = {end: u.id for u in utterances if endings[end := u.id.rpartition("/")[2]] == 1}
    ids |= {utterance.id: utterance.id for utterance in utterances}
    home = folder.path.resolve()
    matched, strays = {}, []
    for name, reader in find_labels(path.resolve(), ids=ids).items():
        file = reader.args[0] if isinstance(reader, partial) else None
        if isinstance(file, Path):
            # Labels may be corrected where they were written. The rest there are not the user's.
            if file.is_relative_to(home) and folder.is_untouched(file.relative_to(home).as_posix()):
                continue
            folder.protect([file])
        if found := ids.get(name) or ids.get(name.rpartition("/")[2]):
            matched[found] = reader
        else:
            strays.append(name)
    matched |= _edited_textgrids(path.resolve(), utterances, folder)
    if not matched:
        cause = "has no corrected labels that are named as an utterance is"
        raise InputError(path, f"{cause}, such as {utterances[0].id}.lab")
    if strays:
        named = first_few(strays)
        warnings.warn(f"{path}: no utterance is named {named}", VoicekitWarning, stacklevel=2)
    return matched


def _edited_textgrids(
    path: Path, utterances: Sequence[Utterance], folder: OutputFolder
) -> dict[str, HandLabels]:
    """In a whole output folder of `relabel`, corrections may be in textgrid/ as well as in lab/."""
    if not (path / "textgrid").is_dir():
        return {}
    written = OutputFolder(path).read_only()
    found: dict[str, HandLabels] = {}
    for one in utterances:
        if not written.is_edited(one.textgrid):
            continue
        folder.protect([path / one.textgrid])
        lab = f"lab/{one.id}.lab"
        tier = one.tier_of("phones") if one.interview else None
        reader = partial(read_labels, path / one.textgrid, tier)
        with suppress(InputError):  # the edit may be in another tier
            if xlabel.dumps(reader()) == xlabel.dumps(read_labels(path / lab)):
                continue
        if written.is_edited(lab):
            message = f"in {path}, both {lab} and {one.textgrid} are edited; the first is used"
            warnings.warn(message, VoicekitWarning, stacklevel=3)
        else:
            found[one.id] = reader
    return found
