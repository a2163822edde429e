"""How often `relabel` flags true transcripts and faulty ones: `python -m benchmarks.flagging`.

The speakers are in no model's training. In a faulty run, one text in four is spoilt, so that the
speaker is learnt with the faults in, as in a user's corpus. Each text gets each fault in turn.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
import soundfile

from benchmarks.relabelling import DATA, hearings, timed
from voicekit.corpus import Utterance, find_utterances
from voicekit.corpus.audio import load_audio
from voicekit.formats import tsv
from voicekit.output import write_text

CORPORA = {"vctk_p239": "rpx", "timit": "gam"}
MOST = 240
"""Utterances of each."""
FAULTS = ("word added", "word dropped", "word changed", "another sentence")
EVERY = 16
NOISE_DECIBELS = -15
_WORD = re.compile(r"[A-Za-z]{4,}(?!')\b")


def spoilt(text: str, fault: str, texts: Sequence[str], random: Random) -> str:
    """A word here has four letters or more. A new one comes from another text."""
    others = [other for other in texts if other != text]
    own = list(_WORD.finditer(text))
    if fault == "another sentence" or not own:
        return random.choice(others)
    word = random.choice(own)
    new = random.choice(
        [w for w in _WORD.findall(" ".join(others)) if w.lower() != word[0].lower()]
    )
    put: str = {"word added": f"{new} {word[0]}", "word dropped": "", "word changed": new}[fault]
    return text[: word.start()] + put + text[word.end() :]


def flagged(
    said: Sequence[Utterance],
    texts: Sequence[str],
    noise: float,
    work: Path,
    options: Sequence[str],
) -> list[bool]:
    random = np.random.default_rng(0)
    for number, (utterance, text) in enumerate(zip(said, texts, strict=True)):
        assert utterance.audio
        path, samples = (
            work / "corpus" / utterance.speaker / f"{number:04}.wav",
            load_audio(utterance.audio),
        )
        write_text(path.with_suffix(".txt"), text)
        samples += random.normal(0, noise * samples.std(), len(samples)).astype(np.float32)
        soundfile.write(path, samples / 2, 16000)
    # A text may be too long for its recording. That utterance then fails, which counts as a flag.
    timed("voicekit", "relabel", work / "corpus", "-o", work / "out", *options, codes=(0, 3))
    return [row["status"] != "ok" for row in tsv.read(work / "out" / "utterances.tsv")]


def trials(name: str, noise: float, options: Sequence[str]) -> Iterator[tuple[str, bool]]:
    """The kind of each text that is tried on a corpus, and whether it is flagged."""
    said, random = find_utterances(DATA / name)[:MOST], Random(0)
    texts = [utterance.text for utterance in said]
    with TemporaryDirectory() as folder:
        given = noise, Path(folder), ["--accent", CORPORA[name], *options]
        yield from (("true", flag) for flag in flagged(said, texts, *given))
        for turn in range(EVERY):
            places = ((n, (n - turn) % EVERY) for n in range(len(said)))
            faults = {n: FAULTS[place] for n, place in places if place < len(FAULTS)}
            changed = [
                spoilt(text, faults[n], texts, random) if n in faults else text
                for n, text in enumerate(texts)
            ]
            found = flagged(said, changed, *given)
            yield from ((fault, found[n]) for n, fault in faults.items())


def main() -> None:
    for title, options in hearings(__doc__):
        for sound, noise in (("clean", 0), ("in noise", 10 ** (NOISE_DECIBELS / 20))):
            flags = defaultdict[str, list[bool]](list)
            for name in CORPORA:
                for kind, flag in trials(name, noise, options):
                    flags[kind].append(flag)
            flags["any one word"] = [flag for fault in FAULTS[:3] for flag in flags[fault]]
            for kind, own in flags.items():
                figure = f"{sum(own) / len(own):6.1%} ({sum(own)} of {len(own)})"
                print(f"{title:12}{sound:10}{kind:18}{figure}", flush=True)


if __name__ == "__main__":
    main()
