"""What a later `relabel` takes from the corrections that were made in its output folder."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from voicekit.corpus import Utterance
from voicekit.errors import VoicekitError
from voicekit.formats import textgrid, xlabel
from voicekit.labelled import decisions
from voicekit.labelled.corpus import LabelledCorpus
from voicekit.labelled.decisions import interval_key, read_decisions, with_addenda
from voicekit.labelled.hand_labels import HandLabels, match_hand_labels
from voicekit.labelled.manifest import Manifest
from voicekit.labels import Label
from voicekit.output import OutputFolder
from voicekit.phrases import counted
from voicekit.plan import Plan, Settings


def with_corrections(plan: Plan) -> tuple[Plan, list[str]]:
    """The plan with the retyped texts and the pronunciations, and a line to announce each."""
    texts = read_decisions(plan.output).texts
    utterances = [_retyped(utterance, texts) for utterance in plan.utterances]
    language = with_addenda(plan.language, plan.output)
    notes = []
    if changed := sum(new != old for new, old in zip(utterances, plan.utterances, strict=True)):
        source = plan.output / decisions.NAME
        notes.append(f"Using the corrected text of {counted(changed, 'utterance')} from {source}.")
    if language != plan.language:
        notes.append(f"Using the pronunciations in {plan.output / decisions.ADDENDA}.")
    return plan._replace(utterances=utterances, language=language), notes


def _retyped(utterance: Utterance, texts: Mapping[str, str]) -> Utterance:
    if utterance.spans:
        spans = tuple(
            span._replace(text=texts.get(interval_key(utterance.id, span.start), span.text))
            for span in utterance.spans
        )
        return utterance._replace(spans=spans, text="\n".join(span.text for span in spans))
    if utterance.audio and utterance.id in texts:
        return utterance._replace(text=texts[utterance.id], problem="")
    return utterance


def labels_to_learn_from(
    plan: Plan, settings: Settings, folder: OutputFolder, announce: Callable[[str], None]
) -> dict[str, HandLabels]:
    """Those of --hand-labels, and those edited in `folder` unless --force is to replace them."""
    manifest = Manifest(plan.corpus, plan.language, plan.channel, plan.utterances)
    corpus = LabelledCorpus(folder.path, manifest)
    edited = {
        name: corpus.label_reader(name)
        for name in (() if settings.force else corpus.utterances)
        if corpus.is_edited(name) and name not in corpus.decisions.rejected
    }
    if edited and not settings.dry_run:
        announce(f"Learning from the edited labels of {counted(len(edited), 'utterance')}.")
    path = settings.hand_labels
    if path is None or (edited and Path(path).resolve().is_relative_to(folder.path.resolve())):
        return edited
    return edited | match_hand_labels(Path(path), plan.utterances, folder)


def is_copy_of_a_tier(folder: Path, name: str, files: Iterable[str]) -> bool:
    """Whether a label file says just what a tier of the TextGrid among `files` does."""
    grids = [folder / file for file in files if file.startswith("textgrid/")]
    with suppress(VoicekitError):
        labels = xlabel.read(folder / name) if name.startswith("lab/") else None
        tiers = (tier.labels for grid in grids for tier in textgrid.read(grid))
        return labels is not None and any(_rounded(each) == _rounded(labels) for each in tiers)
    return False


def _rounded(labels: Iterable[Label]) -> list[tuple[str, float]]:
    return [(name, round(end, 5)) for name, _, end in labels if name]
