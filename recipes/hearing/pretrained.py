"""wav2vec2 through transformers, in half precision, which is twice as fast as at run time."""

from functools import cache
from typing import Any

import numpy as np
import torch
from transformers import Wav2Vec2CTCTokenizer, Wav2Vec2ForCTC

from voicekit.acoustic.arrays import Floats
from voicekit.acoustic.wav2vec2 import LAYERS, NAME


@cache
def _model(whole: bool) -> Any:
    model: Any = Wav2Vec2ForCTC.from_pretrained(NAME, dtype=torch.bfloat16)
    if not whole:
        model.wav2vec2.encoder.layers = model.wav2vec2.encoder.layers[: max(LAYERS)]
    return model.eval()


@cache
def _letters() -> Any:
    return Wav2Vec2CTCTokenizer.from_pretrained(NAME)


@torch.inference_mode()
def hear(samples: Floats, recognise: bool = False) -> tuple[Floats, str]:
    """The outputs of `LAYERS` side by side; and the words, if they are wanted."""
    level = (samples - samples.mean()) / np.sqrt(samples.var() + 1e-12)
    heard = _model(recognise)(torch.from_numpy(level)[None].bfloat16(), output_hidden_states=True)
    layers = torch.cat([heard.hidden_states[n][0] for n in LAYERS], 1).half().numpy()
    return layers, _letters().decode(heard.logits[0].argmax(1)).lower() if recognise else ""
