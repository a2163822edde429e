"""A voice's folder, which holds all that the voice needs, nothing else, and no path."""

import json
import re
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from voicekit.accent import Accent, Transcriber
from voicekit.accent.definition import DATA, Layer, checked, read_layers
from voicekit.errors import InputError, OutputError
from voicekit.export.festival import write_festlex
from voicekit.export.festival.loading import loader, locator, registration, voice_definition
from voicekit.files import StrPath, read_bytes
from voicekit.formats.scheme import quote
from voicekit.output import OutputFolder, write_text
from voicekit.output.names import VOICE_MARKER
from voicekit.plan import Language

VERSION = 2
"""The marker holds it. Version 1 left that empty, and kept no list of the files that it wrote."""
DESCRIPTION = "voice.json"
_VERSION_1_FILES = """utt/*.utt coef/*.coef lpc/*.lpc lpc/*.res cache/*.npz cache/prepare.scm
diphones.est diphones.tsv again.data units.data""".split()

Files = Iterable[tuple[str, str | bytes]]
"""Names and contents."""


def name_of(folder: Path) -> str:
    return re.sub(r"[^A-Za-z0-9_]|^(?=\d)", "_", folder.resolve().name)


def check_is_free(folder: Path) -> None:
    """A voice's folder is given away whole, so it starts with nothing else in it."""
    is_used = folder.exists() and (folder.is_file() or any(folder.iterdir()))
    if is_used and not (folder / VOICE_MARKER).exists():
        raise OutputError(f"{folder}: holds files that are not a voice's; give a new folder")
    if (folder / DESCRIPTION).exists():
        _check_version(folder / DESCRIPTION)


def claim(folder: Path) -> None:
    if not (folder / VOICE_MARKER).exists():
        write_text(folder / VOICE_MARKER, f"{VERSION}\n")


def write_voice(out: OutputFolder, files: Files) -> None:
    """Write these files, and remove those of an earlier build that are not among them."""
    is_version_1 = not (out.path / VOICE_MARKER).stat().st_size
    for pattern in _VERSION_1_FILES if is_version_1 else ():
        for path in list(out.path.glob(pattern)):
            if not out.is_untouched(path.relative_to(out.path).as_posix()):
                path.unlink()
                with suppress(OSError):
                    path.parent.rmdir()
    for name, content in files:
        if is_version_1:
            (out.path / name).unlink(missing_ok=True)
        out.write(name, content)
    out.prune()
    write_text(out.path / VOICE_MARKER, f"{VERSION}\n")


def festival_files(folder: Path, transcriber: Transcriber, function: str, *values: int) -> Files:
    """The speaker's lexicon, and the files that select the voice by calling `function`."""
    name = name_of(folder)
    with tempfile.TemporaryDirectory() as scratch:
        write_festlex(transcriber, scratch, name=name, variants=1)
        for path in sorted(Path(scratch).glob("[!.]*.*")):
            yield f"festlex/{path.name}", read_bytes(path)
    file, home = f"{name}.scm", f"voice_{name}_folder"
    # Since it was loaded, a voice of another release may have brought its own Scheme.
    select = f"""(load (path-append {home} "festlex/voicekit_multisyn.scm"))
  ({function} {quote(name)} {home} {" ".join(map(str, values))})"""
    lines = (
        ";;; A voice for Festival, built by `voicekit voice`. Loading this file selects it.",
        locator(file, f"festlex/{name}_rules.scm"),
        f"(set! {home} voicekit_folder)",
        loader(name, f'(path-append {home} "festlex")'),
        voice_definition(name, select),
    )
    yield from registration(folder, name, file).items()
    yield file, "\n".join(lines)


def language_files(folder: Path, accent: Accent, language: Language, **facts: object) -> Files:
    """`voice.json`, and copies of the user's own lexicons, for `say` to read text with."""
    copies: dict[str, Path] = {}

    def copied(path: Path | None) -> str | None:
        if path is None:
            return None
        copies[name := f"language/{len(copies) + 1}{path.suffix}"] = path
        return name

    def settings(layer: Layer) -> dict[str, Any]:
        own = {key: value for key, value in layer.settings.items() if key != "parent"}
        return own | ({"model": copied(layer.path.parent / own["model"])} if "model" in own else {})

    built_in = [layer for layer in accent.layers if layer.path.is_relative_to(DATA)]
    description = {
        "version": VERSION,
        "name": name_of(folder),
        **facts,
        "accent": built_in[-1].code,
        "changes": [settings(layer) for layer in accent.layers[len(built_in) :]],
        "lexicon": copied(language.lexicon),
        "addenda": list(map(copied, language.addenda)),
        "exceptions": copied(language.exceptions),
        "abbreviations": list(map(copied, language.abbreviations)),
    }
    yield from ((name, read_bytes(path)) for name, path in copies.items())
    yield DESCRIPTION, json.dumps(description, indent=1) + "\n"


def open_voice(
    folder: Path, addenda: Sequence[StrPath], abbreviations: Sequence[StrPath]
) -> tuple[Path, Transcriber | None]:
    """The Scheme file that selects the voice, and its transcriber, which version 1 did not keep."""
    path = folder / DESCRIPTION
    if not path.is_file():
        return _version_1_voice(folder), None
    _check_version(path)
    try:
        stored = json.loads(read_bytes(path))
        name = stored["name"]
        changes = (checked(Layer(name, path, settings)) for settings in stored["changes"])
        transcriber = Transcriber.load(
            Accent((*read_layers(stored["accent"]), *changes)),
            stored["lexicon"] and folder / stored["lexicon"],
            [*(folder / file for file in stored["addenda"]), *addenda],
            stored["exceptions"] and folder / stored["exceptions"],
            [*(folder / file for file in stored["abbreviations"]), *abbreviations],
        )
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
        raise InputError(path, f"is damaged ({error!r}); build the voice again") from None
    return folder / f"{name}.scm", transcriber


def _version_1_voice(folder: Path) -> Path:
    for path in sorted(folder.glob("*.scm")):
        if (folder / f"festlex/{path.stem}_rules.scm").is_file():
            return path
    raise InputError(folder, "is not a voice; give a folder that `voicekit voice` has finished")


def _check_version(path: Path) -> None:
    with suppress(OSError, ValueError, TypeError, LookupError, RecursionError):
        if (version := json.loads(path.read_bytes())["version"]) > VERSION:
            raise InputError(path, f"is of version {version}; upgrade voicekit")
