"""How often `record` flags good takes and faulty ones: python -m benchmarks.recording

Sentences are VCTK's p239, whom no model has heard. Single words are cut from them, and put between
two of her pauses.
Variants are words that espeak-ng says either way, half of them as the list asks.
"""

import re
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from benchmarks.relabelling import DATA, linked_corpus
from benchmarks.variants import VARIABLES, VOICE, espeak
from voicekit.accent import Transcriber
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import Samples, load_audio
from voicekit.formats import prompts, textgrid, tsv
from voicekit.output import write_text
from voicekit.plan import Settings
from voicekit.record.studio import Studio
from voicekit.relabel import relabel

RATE, COUNT = 16000, 40
Take = tuple[str, int, Samples]
"""Its kind, the number of its prompt, and its sound."""
WORDS = {
    "MOUTH": "house mouse down town out brown round now about mouth",
    "th": "think thing three thanks path both nothing teeth thirty thumb",
    "final t": "cat what bit hot sweet night boat foot get late",
    "wh": "which when where white wheel whale while why whistle wheat",
}


def report(folder: Path, texts: Sequence[str], accent: str, takes: Iterator[Take]) -> None:
    write_text(folder / "utts.data", prompts.dumps((f"u{n}", t) for n, t in enumerate(texts)))
    studio, flags = Studio(folder, Settings(accent=accent)), defaultdict(list)
    for kind, number, samples in takes:
        studio.add_take(f"u{number}", samples, RATE)
        flags[kind].append(bool(studio.described_takes(f"u{number}")[-1]["faults"]))
    for kind, flagged in flags.items():
        print(f"  {kind:28}{sum(flagged)} of {len(flagged)}", flush=True)


def real_speech(work: Path) -> None:
    said = [(u.audio, u.text) for u in find_utterances(DATA / "vctk_p239") if u.audio][:COUNT]
    output = relabel(linked_corpus(work / "p239", said), Settings(accent="rpx", jobs=1)).output
    sounds = [0.5 * x / abs(x).max() for x in (load_audio(path) for path, _ in said)]
    grids = sorted(output.glob("textgrid/*.TextGrid"))
    words = [[w for w in textgrid.read_tier(grid, "words") if w.name] for grid in grids]
    longest = [max(own, key=lambda word: word.end - word.start) for own in words]
    cuts = [slice(round(w.start * RATE), round(w.end * RATE)) for w in longest]
    tenths = sounds[0][: len(sounds[0]) // (RATE // 10) * (RATE // 10)].reshape(-1, RATE // 10)
    pause = np.resize(min(tenths, key=np.std), RATE // 2)
    alone = [np.concatenate([pause, x[cut], pause]) for x, cut in zip(sounds, cuts, strict=True)]

    def sentences() -> Iterator[Take]:
        for n, (x, cut) in enumerate(zip(sounds, cuts, strict=True)):
            yield "another sentence", n, sounds[n - 1]
            yield (
                "another word in it",
                n,
                np.concatenate([x[: cut.start], sounds[n - 1][cuts[n - 1]], x[cut.stop :]]),
            )
            yield "stopped in mid-word", n, x[: (cut.start + cut.stop) // 2]
            yield "good sentence", n, x

    def single_words() -> Iterator[Take]:
        for n, x in enumerate(alone):
            yield "another word", n, alone[n - 1]
            yield "good word", n, x

    report(work / "words", [word.name for word in longest], "rpx", single_words())
    report(work / "sentences", [text for _, text in said], "rpx", sentences())


def variants(work: Path) -> None:
    listed = [(word, VARIABLES[title]) for title, words in WORDS.items() for word in words.split()]
    listed = listed[::2] + listed[1::2]
    transcriber, rows = Transcriber.load("gla"), []
    for n, (word, variable) in enumerate(listed):
        wanted = variable.keysymbols[n % 2]
        forms = (each.phones for each in transcriber.lattice(word).variants())
        rows.append((f"u{n}", word, " ".join(next((f for f in forms if wanted in f), ())), wanted))
    write_text(work / "wordlist.tsv", tsv.dumps(("id", "prompt", "phones", "variant"), rows))

    def takes() -> Iterator[Take]:
        for n, (word, variable) in enumerate(listed):
            standard = espeak(VOICE, "-q", "-x", word).strip()
            forms = standard, re.sub(variable.pattern, variable.spoken, standard)
            for kind, form in (("the other variant", 1 - n % 2), ("the variant asked for", n % 2)):
                espeak(VOICE, "-w", work / "said.wav", f"[[{forms[form]}]]")
                if rows[n][2]:
                    yield kind, n, 0.5 * np.pad(load_audio(work / "said.wav"), RATE // 2)

    report(work, [word for word, _ in listed], "gla", takes())


def main() -> None:
    print("Takes flagged")
    with tempfile.TemporaryDirectory() as folder:
        real_speech(Path(folder))
        variants(Path(folder, "variants"))


if __name__ == "__main__":
    main()
