"""Saying who speaks: by a folder level, by the start of a name, or one speaker for all."""

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from voicekit.corpus.utterance import Utterance
from voicekit.errors import SettingError

_RULE = re.compile(r"one|folder(?::-?[1-9]\d?)?|prefix(?::(?:[1-9]\d?|[^\d/]{1,9}))?")
_MOST_BYTES = 160


def speaker_name(written: str) -> str:
    """A name from a tier or a table, changed as little as lets it name a file."""
    name = re.sub(r'[\0-\x1f/\\:*?"<>|]|^\.', "_", " ".join(written.split()))
    return name.encode("utf-8", "replace")[:_MOST_BYTES].decode("utf-8", "ignore")


class SpeakerRule(NamedTuple):
    kind: str
    argument: str

    @classmethod
    def parse(cls, text: str) -> "SpeakerRule":
        if not _RULE.fullmatch(text):
            raise SettingError(
                f"'{text}' does not say where the speaker's name is; give one, folder:2 (the second"
                " level), prefix:_ (the name up to a _) or prefix:4 (its first four characters)"
            )
        kind, _, argument = text.partition(":")
        return cls(kind, argument)

    def applied(self, utterance: Utterance, corpus: Path) -> Utterance:
        """The tiers of an interview name their own speakers, and are left as they are."""
        if utterance.interview:
            return utterance
        path = unicodedata.normalize("NFC", utterance.audio_name(corpus) or "")
        if self.kind == "one" or not path:
            return utterance._replace(speaker="")
        if speaker := self._speaker(Path(path)):
            return utterance._replace(speaker=speaker_name(speaker))
        rule = ":".join(filter(None, self))
        problem = f"{utterance.audio}: its path has no speaker at {rule}; move or rename it"
        return utterance._replace(speaker="", problem=utterance.problem or problem)

    def _speaker(self, path: Path) -> str:
        if self.kind == "folder":
            folders, level = path.parent.parts, int(self.argument or 1)
            return folders[level - (level > 0)] if abs(level) <= len(folders) else ""
        if self.argument.isdecimal():
            return path.stem[: int(self.argument)]
        start, *rest = re.split(re.escape(self.argument) or "[-_ .]", path.stem, maxsplit=1)
        return start if rest else ""
