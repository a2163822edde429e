"""Word error by Whisper, as a measure of how intelligible speech is."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import torch
import transformers

from voicekit.corpus.audio import Samples, load_audio
from voicekit.p2p.distance import edit_distance

MODEL = "openai/whisper-base"
BATCH, RATE = 10, 16000


@cache
def _whisper() -> tuple[Any, Any]:
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    model = transformers.WhisperForConditionalGeneration.from_pretrained(
        MODEL, dtype=torch.bfloat16
    )
    return transformers.WhisperProcessor.from_pretrained(MODEL), model


def words(text: str) -> list[str]:
    """By Whisper's own rules, under which "Mr. Grey's 2" and "mister gray's two" are the same."""
    return str(_whisper()[0].tokenizer.normalize(text)).split()


def hear(sounds: Sequence[Samples], most_tokens: int) -> Iterator[str]:
    """By greedy search. Whisper hears only the first 30 seconds of each."""
    processor, model = _whisper()
    for start in range(0, len(sounds), BATCH):
        batch = sounds[start : start + BATCH]
        features = processor(batch, sampling_rate=RATE, return_tensors="pt").input_features
        tokens = model.generate(features.to(model.dtype), language="en", max_new_tokens=most_tokens)
        yield from processor.batch_decode(tokens, skip_special_tokens=True)


def word_error(utterances: Sequence[tuple[Path, str]], together: int = 1) -> float:
    """Substitutions, insertions and deletions, as a percentage of the words of the texts.

    Whisper takes as long for one sentence as for 30 seconds, so several `together` are quicker.
    """
    groups = [utterances[start : start + together] for start in range(0, len(utterances), together)]
    sounds = [
        np.concatenate([np.pad(load_audio(file), (0, RATE // 5)) for file, _ in group])
        for group in groups
    ]
    if max(map(len, sounds)) > 30 * RATE:
        raise ValueError(f"{together} sentences together last over 30 seconds")
    meant = [words(" ".join(text for _, text in group)) for group in groups]
    heard = map(words, hear(sounds, 46 + 12 * together))
    return 100 * sum(map(edit_distance, meant, heard)) / sum(map(len, meant))
