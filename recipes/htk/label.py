"""From a corpus to label files, by HTK."""

import re
import warnings
from pathlib import Path

from recipes.htk.prepare import prepare
from recipes.htk.schedules import multisyn, realign
from recipes.htk.work import check_tools
from voicekit.errors import InputError, VoicekitWarning
from voicekit.export.htk import HtkCorpus
from voicekit.files import read_text, shipped
from voicekit.formats import mlf, xlabel
from voicekit.labels import Label
from voicekit.output import OutputFolder
from voicekit.relabel import Settings


def label(
    corpus: Path,
    output: Path,
    settings: Settings,
    variants: bool = True,
    configs: Path | None = None,
) -> dict[str, str]:
    """Write `output/lab/ID.lab`, and return why each other utterance failed.

    Without `variants` this is the Multisyn schedule alone.
    """
    check_tools()
    configs = configs or shipped("htk_configs")
    offset = _window_offset(configs / "coding.cfg")
    source = HtkCorpus(corpus, settings, closures=True)
    with OutputFolder(output, settings.force) as out:
        work, lengths = prepare(source, out.state / "htk", configs)
        models, result = multisyn(work)
        if variants:
            models, result = realign(work, source, models, settings.prior_weight)
        path = work.folder / f"{result}.mlf"
        aligned = mlf.read(path)
        for name, own in (("models", models), ("phones", "phones"), ("aligned.mlf", path.name)):
            out.write(f"hmm/{name}", (work.folder / own).read_bytes())
        for name, seconds in lengths.items():
            if name not in aligned:
                source.failed[name] = "HVite could not align it; is it too short for its text?"
                continue
            # sil and sp keep their names, and an sp that was skipped is left out.
            *labels, last = (
                Label(phone, start and start + offset, end + offset)
                for phone, start, end in mlf.timed(aligned[name], path)
                if end > start
            )
            out.write(f"lab/{name}.lab", xlabel.dumps([*labels, last._replace(end=seconds)]))
        for message in out.warnings():
            warnings.warn(message, VoicekitWarning, stacklevel=2)
    return source.failed


def _window_offset(config: Path) -> float:
    """HTK times a frame by the start of its window, but it describes the middle."""
    values = dict(
        re.findall(r"^\s*(\w+)\s*=\s*(\d+(?:\.\d*)?)\s*(?:#.*)?$", read_text(config), re.M)
    )
    if not values.keys() >= {"WINDOWSIZE", "TARGETRATE"}:
        raise InputError(config, "must set WINDOWSIZE and TARGETRATE")
    return (float(values["WINDOWSIZE"]) - float(values["TARGETRATE"])) / 2 / mlf.TICKS
