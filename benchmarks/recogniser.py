"""Word error by pocketsphinx's US English model, as a measure of how intelligible speech is."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from pocketsphinx import Decoder

from voicekit.corpus.audio import load_audio
from voicekit.p2p.distance import edit_distance


def words(text: str) -> list[str]:
    return re.findall(r"[a-z0-9]+(?:'[a-z]+)?", text.lower())


def word_error(utterances: Sequence[tuple[Path, str]]) -> float:
    """Substitutions, insertions and deletions, as a percentage of the words of the texts."""
    decoder, errors = Decoder(loglevel="FATAL"), 0
    for audio, text in utterances:
        decoder.start_utt()
        decoder.process_raw((load_audio(audio) * 32767).astype(np.int16).tobytes(), full_utt=True)
        decoder.end_utt()
        heard = decoder.hyp()
        errors += edit_distance(words(text), words(heard.hypstr if heard else ""))
    return 100 * errors / sum(len(words(text)) for _, text in utterances)
