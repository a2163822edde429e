"""Gathering the speakers of an interview into one TextGrid."""

from collections import Counter
from collections.abc import Iterable, Iterator

from voicekit.corpus import Utterance
from voicekit.formats import textgrid
from voicekit.labels import Label
from voicekit.relabel.label_utterances import Labelled


class Interviews:
    """Holds back a speaker's files until the recording's other speakers are labelled too."""

    def __init__(self, utterances: Iterable[Utterance]) -> None:
        self._sizes = Counter(utterance.interview for utterance in utterances)
        self._waiting: dict[str, list[tuple[Utterance, Labelled]]] = {}

    def ready(self, utterance: Utterance, result: Labelled) -> Iterator[dict[str, str]]:
        """The files of each utterance that can now be written."""
        if not (name := utterance.interview):
            yield result.files
            return
        self._waiting.setdefault(name, []).append((utterance, result))
        if len(self._waiting[name]) < self._sizes[name]:
            return
        speakers = sorted(self._waiting.pop(name), key=lambda pair: pair[0].place)
        tiers = {
            speaker.tier_of(kind): [Label(*label) for label in labels]
            for speaker, own in speakers
            for kind, labels in own.tiers
        }
        grid = {utterance.textgrid: textgrid.dumps(tiers)} if tiers else {}
        yield from (grid | own.files for _, own in speakers)
