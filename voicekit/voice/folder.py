"""The folder in which a voice is built from one speaker's part of `relabel`'s output."""

import re
from collections.abc import Collection
from functools import cached_property
from pathlib import Path

from voicekit.accent import Transcriber
from voicekit.errors import InputError, OutputError
from voicekit.export.festival import write_festlex
from voicekit.export.festival.loading import loader, locator, voice_definition
from voicekit.files import StrPath
from voicekit.formats.scheme import quote
from voicekit.labelled import OK, LabelledCorpus
from voicekit.output import write_text
from voicekit.voice.takes import Take, analyse_takes

MARKER = ".voicekit-voice"


def claim(path: Path) -> None:
    """A voice has files with common names, such as `utt/`, so it shares a folder with nothing."""
    if not (path / MARKER).exists():
        if path.exists() and (path.is_file() or any(path.iterdir())):
            raise OutputError(f"{path}: holds files that are not a voice's; give a new folder")
        write_text(path / MARKER, "")


class VoiceFolder:
    def __init__(
        self,
        path: StrPath,
        labelled: StrPath,
        speaker: str | None = None,
    ) -> None:
        self.path, self._labelled = Path(path), Path(labelled)
        claim(self.path)
        self.name = re.sub(r"[^A-Za-z0-9_]|^(?=\d)", "_", self.path.resolve().name)
        self._corpus = LabelledCorpus.open(labelled)
        self._speaker = self._corpus.speaker(speaker)
        self.reasons = {
            name: "" if status == OK else reason or status
            for name, (status, reason) in self._corpus.statuses.items()
        }
        """Why `relabel` doubts each recording; empty if it does not."""

    def takes(self, statuses: Collection[str]) -> list[Take]:
        """Analyse the speaker's recordings whose status is one of these."""
        recordings = [
            one
            for one in self._corpus.utterances.values()
            if one.speaker == self._speaker and self._corpus.statuses[one.id].name in statuses
        ]
        if not recordings:
            raise InputError(
                self._labelled / "utterances.tsv", "lists no recording fit for a voice"
            )
        return analyse_takes(recordings, self._labelled, self.path)

    def finish(self, kind: str, arguments: str = "") -> Path:
        """Write the speaker's lexicon, and the file that selects the voice."""
        write_festlex(self.transcriber, self.path / "festlex", name=self.name, variants=1)
        name, home = quote(self.name), f"{self.name}_folder"
        voice = self.path / f"{self.name}.scm"
        lines = (
            f";;; A {kind} voice for Festival. Building the voice again replaces this file.",
            locator(voice.name, f"festlex/{self.name}_rules.scm"),
            f"(set! {home} voicekit_folder)",
            loader(self.name, f'(path-append {home} "festlex")'),
            voice_definition(self.name, f"(voicekit_{kind}_voice {name} {home} {arguments})"),
        )
        write_text(voice, "\n".join(lines))
        return voice

    @cached_property
    def transcriber(self) -> Transcriber:
        """With the speaker's own rates for variable rules, which `relabel` has measured."""
        return self._corpus.transcriber(self._speaker)
