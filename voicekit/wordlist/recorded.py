"""The diphones that a corpus already holds."""

from itertools import pairwise
from pathlib import Path

from voicekit.corpus import find_utterances
from voicekit.files import StrPath
from voicekit.formats import xlabel
from voicekit.phonology import NOISE, SILENCE
from voicekit.wordlist.diphones import plain
from voicekit.wordlist.prompts import Prompter


def recorded_diphones(corpus: StrPath, prompter: Prompter) -> set[str]:
    """By its labels, where `relabel` has made them in this accent; else by its transcripts."""
    transcriber, found = prompter.transcriber, set()
    for utterance in find_utterances(Path(corpus)):
        if utterance.problem:
            continue
        tokens = transcriber.tokens(utterance.text, utterance.id)
        expected = prompter.diphones.of_variant(transcriber.lattice(tokens).best()[0])
        path = Path(corpus, "relabelled", "lab", f"{utterance.id}.lab")
        names = [label.name for label in xlabel.read(path)] if path.is_file() else []
        if names and set(names) <= {*transcriber.accent.phones, SILENCE, NOISE}:
            # Labels show no syllables, so the transcript says which pairs are clusters.
            said = {f"{a}-{b}" for a, b in pairwise(names)}
            found |= said - set(map(plain, expected)) | {d for d in expected if plain(d) in said}
        else:
            found |= expected
    return found
