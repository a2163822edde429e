"""The folder that `export hts` writes."""

from voicekit.export.clips import clips
from voicekit.export.hts import labels, questions
from voicekit.export.selection import Selection, Summary
from voicekit.files import StrPath
from voicekit.formats import tsv
from voicekit.jobs import Progress, no_progress
from voicekit.labelled import LabelledCorpus
from voicekit.phonology import KEYSYMBOLS, Phone


def export_hts(
    labelled: LabelledCorpus | StrPath,
    output: StrPath,
    *,
    rate: int | None = None,
    suspect: bool = False,
    speaker: str | None = None,
    force: bool = False,
    progress: Progress = no_progress,
) -> Summary:
    """Write `full/`, `mono/`, `wav/` and the question files in `output`.

    Sound is at `rate`, or else at the first recording's. Suspect utterances are left out, unless
    `suspect` is true.
    """
    selection = Selection(labelled, speaker, progress)
    phones: dict[str, Phone] = {}
    highest: dict[str, int] = {}
    rows = []
    with selection.writing(output, "hts", force) as folder:
        for clip in clips(selection, rate, suspect):
            one = clip.labelled
            lines = labels.lines(clip.words, one.timed.text, one.accent)
            for kind, layout in (("full", labels.LAYOUT), ("mono", "{C}")):
                text = (f"{start} {end} {layout.format_map(own)}\n" for start, end, own in lines)
                folder.write(f"{kind}/{clip.name}.lab", "".join(text))
            folder.write(f"wav/{clip.name}.wav", clip.wav)
            said = (segment.name for word in clip.words for segment in word.segments)
            phones |= {name: KEYSYMBOLS[name] for name in said if name in KEYSYMBOLS}
            phones |= one.accent.phones
            for line in lines:
                for field, value in line.context.items():
                    if isinstance(value, int):
                        highest[field] = max(value, highest.get(field, 0))
            times = (round(clip.words[0].label.start, 6), round(clip.words[-1].label.end, 6))
            rows.append((clip.name, one.source.id, one.source.speaker, *times))
            selection.summary.written += 1
        selection.check_written()
        phones = dict(sorted(phones.items()))
        names = [(labels.phone_name(name), name) for name in phones]
        folder.write("questions.hed", questions.tree_questions(phones, highest))
        folder.write("questions_dnn.hed", questions.network_questions(phones))
        folder.write("phone_names.tsv", tsv.dumps(("hts", "phone"), names, ("phone",)))
        folder.write("clips.tsv", tsv.dumps(("clip", "id", "speaker", "start", "end"), rows))
    return selection.summary
