"""The first layers of a pretrained wav2vec2, run by onnxruntime from its published weights."""

import json
import logging
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from voicekit.acoustic.arrays import Floats
from voicekit.errors import InputError, SettingError
from voicekit.files import read_bytes

NAME = "facebook/wav2vec2-base-960h"
LAYERS = (2, 3, 4, 6)
"""Those whose outputs are used. Later ones know words better than sounds."""
HOP = 320
"""Samples between its frames."""
_WEIGHTS, _CONFIG = "model.safetensors", "config.json"
_SHAPE = {"hidden_size": 768, "feat_extract_norm": "group", "do_stable_layer_norm": False}
_LOADING = threading.Lock()


def locate(source: str = NAME) -> Path:
    """The model's folder: `source` itself, or a copy of that name from Hugging Face."""
    try:
        import onnx  # noqa: F401
        import onnxruntime  # noqa: F401
        import safetensors  # noqa: F401
        from huggingface_hub import get_hf_file_metadata, hf_hub_download, hf_hub_url
    except ImportError:
        remedy = "install voicekit's extra `accurate`, as with: pip install '.[accurate]'"
        raise SettingError(f"--accurate needs more packages; {remedy}") from None
    if source != NAME:
        for name in (_WEIGHTS, _CONFIG):
            if not Path(source, name).is_file():
                raise InputError(source, f"has no {name}; give a folder with the files of {NAME}")
        return Path(source)
    logging.getLogger("huggingface_hub").setLevel(logging.ERROR)  # it would report each retry

    def folder(is_offline: bool) -> Path:
        found = [hf_hub_download(NAME, n, local_files_only=is_offline) for n in (_CONFIG, _WEIGHTS)]
        return Path(found[0]).parent

    with suppress(Exception):  # the hub's client has errors of several families
        return folder(is_offline=True)
    try:
        # This asks only once. With no network, a download would keep trying for minutes.
        get_hf_file_metadata(hf_hub_url(NAME, _CONFIG))
        return folder(is_offline=False)
    except Exception as error:
        raise SettingError(
            f"--accurate could not download {NAME} from huggingface.co ({type(error).__name__}); "
            "connect to the network, "
            f"or give --pretrained a folder with its {_WEIGHTS} and {_CONFIG}"
        ) from None


def layers(samples: Floats, source: str = NAME) -> Floats:
    """The outputs of `LAYERS` side by side, with a row for every `HOP` samples."""
    level = (samples - samples.mean()) / np.sqrt(samples.var() + 1e-20)
    # A frame spans 400 samples, so the last one needs a few more.
    padded = np.pad(level, (0, -len(level) % HOP + 80)).astype(np.float32)
    with _LOADING:
        session = _session(source)
    outputs: Floats = session.run(None, {"samples": padded[None, None]})[0][0]
    return outputs


@cache
def _session(source: str) -> Any:
    import onnxruntime
    from safetensors import SafetensorError, safe_open

    from voicekit.acoustic.wav2vec2_graph import build

    folder = locate(source)
    try:
        config = json.loads(read_bytes(folder / _CONFIG))
        if not _SHAPE.items() <= config.items():
            raise ValueError("it has another shape")
        with safe_open(folder / _WEIGHTS, "numpy") as stored:
            graph, weights = build(
                lambda name: stored.get_tensor(f"wav2vec2.{name}"), config, LAYERS
            )
    except (ValueError, KeyError, AttributeError, SafetensorError) as error:
        raise InputError(
            folder, f"is not a whole copy of {NAME} ({error}); fetch it again"
        ) from None
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # the work is spread over processes
    options.enable_mem_pattern = False  # it would be planned afresh for each length
    values = [onnxruntime.OrtValue.ortvalue_from_numpy(array) for array in weights.values()]
    options.add_external_initializers(list(weights), values)
    return onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])
