"""Phone labels from a file of any kind, or from a folder or master label file of many."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from unicodedata import normalize

from voicekit.errors import InputError
from voicekit.files import StrPath, read_lines
from voicekit.formats import htk_text, mlf, textgrid, timit, xlabel
from voicekit.labels import Label

Readers = dict[str, Callable[[], list[Label]]]

SUFFIXES = (".lab", ".textgrid", ".phn", ".rec")
"""Where one id has several files, the earliest of these is taken."""
PHONE_TIERS = ("phones", "phone", "phonemes", "phoneme", "segments", "segment", "phn", "mau")


def read_labels(path: StrPath, tier: str | None = None) -> list[Label]:
    """An xlabel, HTK, TIMIT or TextGrid file, with its names as they are written."""
    suffix = Path(path).suffix.lower()
    if suffix == ".textgrid":
        labels = textgrid.read_tier(path, tier, PHONE_TIERS)
    elif suffix == ".phn":
        labels = timit.read(path)
    elif _is_htk(path):
        labels = mlf.timed(mlf.read_single(path), path)
    else:
        labels = xlabel.read(path)
    if not labels:
        raise InputError(path, "holds no labels")
    return labels


def _is_htk(path: StrPath) -> bool:
    """HTK's `.lab` has no header, and starts with two whole numbers where xlabel has a fraction."""
    fields = next(read_lines(path), (0, ""))[1].split()
    return len(fields) > 2 and fields[0].isdecimal() and fields[1].isdecimal()


def is_single(path: Path) -> bool:
    """Whether `path` holds one utterance's labels."""
    return not path.is_dir() and path.suffix.lower() != ".mlf"


def label_files(path: Path) -> list[Path]:
    """Every label file in or below a folder, or else the file itself."""
    if not path.is_dir():
        return [path]
    return [
        file
        for file in path.rglob("*")
        if file.suffix.lower() in SUFFIXES
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
    ]


def find_labels(path: Path, tier: str | None = None, ids: Iterable[str] = ()) -> Readers:
    """A reader for each id in a folder, MLF or single file, so that one bad file stops no other.

    A name that is one of `ids` as a Mac or HTK spells it becomes that id.
    """
    return under_ids(_by_name(path, tier), ids)


def under_ids(readers: Readers, ids: Iterable[str]) -> Readers:
    spellings = {
        htk_text.safe_name(normalize(form, each)): each for each in ids for form in ("NFC", "NFD")
    }
    renamed: Readers = {}
    for name, reader in readers.items():
        meant = spellings.get(name) or normalize("NFC", name)
        renamed[name if meant in readers or meant in renamed else meant] = reader
    return renamed


def _by_name(path: Path, tier: str | None) -> Readers:
    if not path.exists():
        raise InputError(path, "does not exist")
    if is_single(path):
        return {path.stem: partial(read_labels, path, tier)}
    if not path.is_dir():
        entries = mlf.read(path).items()
        return {name: partial(mlf.timed, lines, f"{path} ({name})") for name, lines in entries}
    if (path / "lab").is_dir():  # a Festival voice, or the output of `relabel`
        path /= "lab"
    files = label_files(path)
    if not files:
        raise InputError(path, "holds no .lab, .TextGrid, .phn or .rec file")
    files.sort(key=lambda file: SUFFIXES.index(file.suffix.lower()), reverse=True)
    found = {file.relative_to(path).with_suffix("").as_posix(): file for file in files}
    return {name: partial(read_labels, found[name], tier) for name in sorted(found)}
