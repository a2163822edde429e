"""A folder that is being recorded: saving and checking takes, and how far the speaker has got."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from voicekit.corpus.audio import Samples, load_audio
from voicekit.errors import VoicekitError, unknown
from voicekit.labelled.aligner import RATE, Aligner, Speech
from voicekit.plan import Settings
from voicekit.record.levels import level_faults
from voicekit.record.prompts import Prompt, read_language, read_prompts
from voicekit.record.reading import is_short, reading_faults
from voicekit.record.takes import Takes

DONE, FAULTY, UNRECORDED = "done", "faulty", "unrecorded"


class Studio:
    def __init__(self, folder: Path, settings: Settings) -> None:
        self.folder, self._language = folder, read_language(folder, settings)
        self.prompts = {prompt.id: prompt for prompt in read_prompts(folder, self._language)}
        self.takes = Takes(folder)
        self._aligner = Aligner(self._language, by_sound=True)
        self.states = {name: self._state(name) for name in self.prompts}

    @property
    def accent(self) -> str:
        return self._language.accent_of("")

    def prompt(self, name: str) -> Prompt:
        if name not in self.prompts:
            raise VoicekitError(unknown("prompt", name, self.prompts))
        return self.prompts[name]

    def add_take(self, name: str, samples: Samples, rate: int) -> int:
        """It is put in use, unless it has a fault and the take in use has none."""
        prompt = self.prompt(name)
        number = self.takes.add(name, samples, rate)
        path = self.takes.path(name, number)
        faults = level_faults(samples, rate) or self._reading_faults(prompt, path)
        self.takes.set_faults(name, path, faults)
        if not faults or self._state(name) != DONE:
            self.takes.use(name, number)
        self.states[name] = self._state(name)
        return number

    def keep(self, name: str, number: int) -> None:
        """Put a take in use, whatever the checks said."""
        self.takes.set_faults(name, self.takes.path(self.prompt(name).id, number), [])
        self.takes.use(name, number)
        self.states[name] = DONE

    def described_takes(self, name: str) -> list[dict[str, Any]]:
        current = self.takes.in_use(self.prompt(name).id)
        return [
            {"number": number, "inUse": path == current, "faults": self.takes.faults(name, path)}
            for number, path in self.takes.all(name).items()
        ]

    def coverage(self) -> tuple[int, int]:
        """How many diphones the good takes were asked to hold, and how many all the prompts do."""
        done = (each.diphones for each in self.prompts.values() if self.states[each.id] == DONE)
        every = (each.diphones for each in self.prompts.values())
        return len(set[str]().union(*done)), len(set[str]().union(*every))

    def resume_at(self) -> int:
        """The place of the first prompt to do, from the one that was recorded last."""
        names = list(self.prompts)
        last = next((names.index(name) for name, _ in self._latest()), 0)
        onward = (*range(last, len(names)), *range(last))
        return next((place for place in onward if self.states[names[place]] != DONE), last)

    def _state(self, name: str) -> str:
        if (path := self.takes.in_use(name)) is None:
            return UNRECORDED
        return FAULTY if self.takes.faults(name, path) else DONE

    def _latest(self) -> list[tuple[str, Path]]:
        recorded = (name for name, state in self.states.items() if state != UNRECORDED)
        takes = [(name, path) for name in recorded if (path := self.takes.in_use(name))]
        return sorted(takes, key=lambda take: take[1].stat().st_mtime_ns)[::-1]

    def _speech(self, name: str, path: Path) -> Speech:
        lattice, _ = self._language.lattice("", self.prompts[name].text)
        return Speech(load_audio(path, RATE), lattice)

    def _good_speech(self) -> Iterator[Speech]:
        for name, path in self._latest():
            if self.states[name] == DONE:
                with suppress(VoicekitError):
                    yield self._speech(name, path)

    def _reading_faults(self, prompt: Prompt, path: Path) -> list[str]:
        speech = self._speech(prompt.id, path)
        try:
            if is_short(prompt):  # a model of a dozen other words would doubt many good takes
                found = Aligner(self._language, by_sound=True).align(speech, "", tuple)
            else:
                found = self._aligner.align(speech, "", self._good_speech)
        except VoicekitError as error:
            return [f"Misread? It cannot be matched with the prompt: {str(error).split(';')[0]}."]
        ipa = self._language.transcriber("").accent.ipa
        return reading_faults(prompt, speech.lattice, found, ipa)
