"""`utts`: Festival utterances from labels that the user has edited, or that came from HTK."""

import warnings
from dataclasses import dataclass, field

from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.files import StrPath
from voicekit.formats import festival_utt, htk_text, tsv
from voicekit.inputs import guarding_inputs
from voicekit.labelled import coverage
from voicekit.labelled.corpus import LabelledCorpus
from voicekit.labels.diphones import diphones
from voicekit.labels.reconcile import Unexplained
from voicekit.output import OutputFolder
from voicekit.plan import Settings

UNEXPLAINED = "unexplained.tsv"


@dataclass
class Summary:
    written: int = 0
    failed: dict[str, str] = field(default_factory=dict)
    """The reason, by id."""
    unexplained: list[tuple[str, Unexplained]] = field(default_factory=list)
    missing_diphones: coverage.Missing = field(default_factory=list)


def utts(
    folder: StrPath,
    labels: StrPath | None = None,
    corpus: StrPath | None = None,
    settings: Settings | None = None,
) -> Summary:
    """Write `folder/utt/ID.utt` from `labels`, or else from the labels now in `folder`.

    Texts, accents and lexicons are those of the run that wrote `folder`, or else those of `corpus`
    under `settings`.
    """
    settings = settings or Settings()
    labelled = LabelledCorpus.open(folder, labels, corpus, settings)
    manifest = labelled.manifest
    wanted = coverage.needed(manifest.language)
    summary = Summary()
    found: dict[str, set[str]] = {}
    with OutputFolder(folder, settings.force) as out:
        for utterance in manifest.utterances:
            name, file = utterance.id, f"utt/{utterance.id}.utt"
            if labelled.statuses[name].is_rejected:
                out.remove(file)
                continue
            try:
                with guarding_inputs(False):  # it reads the scores in the file to be replaced
                    result = labelled.reconciled(name)
            except VoicekitError as error:
                summary.failed[name] = str(error)
                if labelled.given is None or name in labelled.given:
                    out.remove(file)
                continue
            text = festival_utt.dumps(result.utterance, htk_text.safe_name(name))
            summary.written += out.write(file, text)
            summary.unexplained += [(name, each) for each in result.unexplained]
            phones = (segment.name for segment in result.utterance.segments)
            found.setdefault(utterance.speaker, set()).update(diphones(phones))
        for name in sorted((labelled.given or {}).keys() - labelled.utterances.keys()):
            summary.failed[name] = f"{manifest.corpus} has no usable transcript for these labels"
        summary.missing_diphones = coverage.missing(manifest.language, wanted, found)
        out.write(coverage.NAME, coverage.dumps(summary.missing_diphones))
        rows = [(name, round(each.time, 3), *each[1:]) for name, each in summary.unexplained]
        out.write(UNEXPLAINED, tsv.dumps(("id", *Unexplained._fields), rows))
        for message in out.warnings():
            warnings.warn(message, VoicekitWarning, stacklevel=2)
    return summary
