"""The Scheme by which Festival finds a folder, wherever it has been put, and selects its voice."""

from pathlib import Path
from string import Template

from voicekit.files import read_text
from voicekit.formats.scheme import quote
from voicekit.output.names import is_safe


def locator(file: str, marker: str) -> str:
    """Scheme for the top of `file`. It sets `voicekit_folder` to the folder that holds both."""
    template = Template(read_text(Path(__file__).with_name("locate.scm")))
    return template.substitute(file=quote(file), marker=quote(marker)).rstrip()


def loader(name: str, folder: str) -> str:
    """Scheme that loads an accent from the folder that the expression `folder` gives."""
    return f'(load (path-append {folder} "voicekit.scm"))\n(voicekit_load {quote(name)} {folder})'


def voice_definition(name: str, body: str) -> str:
    """Scheme that defines `(voice_NAME)` and selects it."""
    return f"""(define (voice_{name})
  {body}
  (set! current-voice '{name}))
(voice_{name})
"""


def registration(folder: Path, name: str, file: str) -> dict[str, str]:
    """The files that make `(voice_NAME)` load `file` once `folder` is on Festival's voice-path.

    Festival reads the voice's name from the one called after the folder, and loads the one called
    after the voice.
    """
    text = f""";;; Festival reads this when the folder above is in a voices folder.
(proclaim_voice '{name} '((language english) (description "A voice that voicekit built.")))
(load (path-append (cdr (assoc_string {quote(name)} voice-locations)) {quote(file)}))
"""
    names = (f"festvox/{stem}.scm" for stem in (name, folder.resolve().name))
    return dict.fromkeys(filter(is_safe, names), text)
