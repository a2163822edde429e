"""Speaking text as voicekit reads it. Festival is given the phones, and only makes the sound."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from random import Random
from typing import NamedTuple

import soundfile

from voicekit.accent import Node, Transcriber
from voicekit.errors import SettingError, VoicekitError
from voicekit.export.festival import write_festlex
from voicekit.export.festival.rules import listed
from voicekit.files import StrPath
from voicekit.formats.scheme import quote
from voicekit.inputs import note_inputs
from voicekit.lexicon import Lexicon
from voicekit.output import replacing, write_text
from voicekit.text import Token
from voicekit.text.tokens import spoken_words
from voicekit.voice.folder import open_voice
from voicekit.voice.tools import require_tools, run

LONGEST_SENTENCE = 100
"""In tokens. A longer one is broken, as Festival's time and memory grow with it."""


class Spoken(NamedTuple):
    """What was written to one file."""

    seconds: float
    guessed: list[str]
    """The words that the lexicon lacks."""


class Speaker(NamedTuple):
    """`Speaker(transcriber)` speaks an accent through Festival's kal voice."""

    transcriber: Transcriber
    voice: Path | None = None
    """The Scheme file that selects a voice in the transcriber's accent."""
    knows_accent: bool = True
    """False for a voice of version 1, which is given words and finds their phones itself."""

    @classmethod
    def of_voice(
        cls,
        folder: StrPath,
        addenda: Sequence[StrPath] = (),
        abbreviations: Sequence[StrPath] = (),
    ) -> "Speaker":
        """The voice that `build_voice` wrote in `folder`, with any more words to add to its own."""
        file, own = open_voice(Path(folder), addenda, abbreviations)
        # Festival reads the voice's files. A sound that `say` left beside them is not one.
        note_inputs({*Path(folder).rglob("*")} - {*Path(folder).glob("*.wav")})
        if own is None and addenda:
            raise SettingError(f"{folder}: is too old to take --addenda; build it again")
        return cls(own or Transcriber.load(abbreviations=abbreviations), file, own is not None)

    def say(self, text: str, output: StrPath, random: Random | None = None) -> Spoken:
        """Write a WAV file. With `random`, variants are drawn by their probabilities."""
        return self.say_each([(output, text)], random)[0]

    def say_each(
        self, texts: Iterable[tuple[StrPath, str]], random: Random | None = None
    ) -> list[Spoken]:
        """Write each file from its text, loading the voice only once."""
        require_tools("festival")
        jobs = [(Path(path), list(self._sentences(text))) for path, text in texts]
        for path, sentences in jobs:
            if path.suffix.lower() != ".wav":
                raise SettingError(f"{path}: the output is a WAV file, so end its name with .wav")
            if not sentences:
                raise VoicekitError(f"{path}: not written, as the text has nothing to say")
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            files = self.voice or self._kal_voice(folder), Path(__file__).with_suffix(".scm")
            script = [f"(load {quote(str(file.resolve()))})" for file in files]
            if random and not self.knows_accent:
                script.append(f"(set! voicekit_sample t) (srand {random.randrange(10**6)})")
            for job, (_, sentences) in enumerate(jobs):
                for number, tokens in enumerate(sentences):
                    script.append(self._command(tokens, f'"{job}.{number}.wav"', random))
            write_text(folder / "say.scm", "\n".join(script))
            run(folder, "festival", "-b", "say.scm")
            return [
                Spoken(
                    _join([folder / f"{job}.{n}.wav" for n in range(len(sentences))], path),
                    _guessed(sentences),
                )
                for job, (path, sentences) in enumerate(jobs)
            ]

    def _sentences(self, text: str) -> Iterator[list[Token]]:
        """A blank line ends a sentence too, as after a heading."""
        for _, lines in groupby(text.splitlines(), lambda line: not line.strip()):
            tokens, sentence = self.transcriber.tokens("\n".join(lines)), list[Token]()
            for token in tokens:
                sentence.append(token)
                if token.ends_sentence or token is tokens[-1] or len(sentence) >= LONGEST_SENTENCE:
                    yield from [sentence] if spoken_words(sentence) else []
                    sentence = []

    def _command(self, tokens: Sequence[Token], file: str, random: Random | None) -> str:
        if not self.knows_accent:
            text = " ".join(" ".join(spoken_words([token])) or "," for token in tokens)
            return f"(utt.save.wave (SynthText {quote(text)}) {file} 'riff)"
        lattice = self.transcriber.lattice(tokens)
        variant = lattice.sample(random) if random else lattice.best()[0]
        runs = groupby(variant.nodes, lambda node: node.word.kind == "word")
        phrases = [list(nodes) for is_word, nodes in runs if is_word]
        marks = [*[","] * (len(phrases) - 1), "?" if "?" in tokens[-1].text else "."]
        said = (
            listed(quote(mark), *map(_word, nodes))
            for mark, nodes in zip(marks, phrases, strict=True)
        )
        return f"(voicekit_speak '{listed(*said)} {file})"

    def _kal_voice(self, folder: Path) -> Path:
        """Festival needs the accent's phones, but no lexicon."""
        bare = Transcriber(self.transcriber.accent, Lexicon.of(Lexicon.load().lookup("a")))
        return write_festlex(bare, folder, name="accent").folder / "accent_voice.scm"


def _word(node: Node) -> str:
    syllables = groupby(node.form.segments, lambda segment: (segment.syllable, segment.stress))
    said = (
        listed(listed(*(quote(segment.name) for segment in segments)), min(stress, 2))
        for (_, stress), segments in syllables
    )
    return listed(quote(node.word.text), *said)


def _guessed(sentences: Iterable[Sequence[Token]]) -> list[str]:
    tokens = (token for sentence in sentences for token in sentence if token.readings)
    words = (word for token in tokens for word in token.readings[0].words)
    return list(dict.fromkeys(word.text for word in words if word.pronunciations[0][0].is_guess))


def _join(parts: Sequence[Path], output: Path) -> float:
    """Write the parts as one file, and give its length in seconds."""
    rate = soundfile.info(parts[0]).samplerate
    with (
        replacing(output) as partial,
        partial.open("wb") as file,
        soundfile.SoundFile(file, "w", rate, 1, "PCM_16", format="WAV") as whole,
    ):
        for part in parts:
            whole.write(soundfile.read(part, dtype="int16")[0])
        return float(whole.frames / rate)
