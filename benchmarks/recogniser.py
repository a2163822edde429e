"""Word error by Whisper, as a measure of how intelligible speech is."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import torch
import transformers

from voicekit.corpus.audio import load_audio
from voicekit.p2p.distance import edit_distance

MODEL = "openai/whisper-base"
BATCH = 10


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


def hear(files: Sequence[Path]) -> Iterator[str]:
    """Each recording by itself, by greedy search."""
    processor, model = _whisper()
    for start in range(0, len(files), BATCH):
        sounds = [load_audio(file) for file in files[start : start + BATCH]]
        features = processor(sounds, sampling_rate=16000, return_tensors="pt").input_features
        tokens = model.generate(features.to(model.dtype), language="en", max_new_tokens=60)
        yield from processor.batch_decode(tokens, skip_special_tokens=True)


def word_error(utterances: Sequence[tuple[Path, str]]) -> float:
    """Substitutions, insertions and deletions, as a percentage of the words of the texts."""
    meant = [words(text) for _, text in utterances]
    heard = map(words, hear([file for file, _ in utterances]))
    return 100 * sum(map(edit_distance, meant, heard)) / sum(map(len, meant))
