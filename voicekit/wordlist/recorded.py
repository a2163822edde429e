"""The diphones that a corpus already holds."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from voicekit.corpus import Utterance
from voicekit.corpus.listing import NO_RECORDING
from voicekit.files import StrPath, read_lines
from voicekit.formats import tsv
from voicekit.inputs import note_inputs
from voicekit.labelled import FAILED, LabelledCorpus
from voicekit.labelled.manifest import NAME as MANIFEST
from voicekit.labelled.manifest import Manifest
from voicekit.labels.diphones import diphones
from voicekit.labels.label import tidy, without_gaps
from voicekit.phonology import NOISE, SILENCE
from voicekit.plan import Language, configured_utterances
from voicekit.plan.settings import DEFAULT_OUTPUT
from voicekit.wordlist.diphones import plain
from voicekit.wordlist.prompts import Prompter
from voicekit.wordlist.selection import Recorded

_WORDS_A_PROMPT = 2


def read_recorded(folder: StrPath, prompter: Prompter) -> Recorded:
    """`folder` is a corpus, or the output of `relabel`.

    A recording counts by its labels, if it has some in this accent's phones; else by its text.
    """
    corpus, found, labelled = _open(Path(folder))
    note_inputs(file for one in found for file in (one.audio, one.transcript))
    asked = _Asked(corpus / "wordlist.tsv", prompter)
    recorded = Recorded(Counter(), set(), {one.id for one in found})
    failed = {name for name, status in labelled.statuses.items() if status.name == FAILED}
    for one in found:
        # A prompt that had no recording when `relabel` ran may have one now.
        if one.problem or (one.id in failed and _was_heard(labelled, one.id)):
            continue
        expected: set[str] = set()
        for text in asked.phrases(one):
            recorded.texts.add(text)
            expected |= asked.diphones(one.id, text)
        if said := _labelled_diphones(labelled, one, prompter):
            # Labels show no syllables, so the text says which pairs are clusters.
            expected = said - set(map(plain, expected)) | {d for d in expected if plain(d) in said}
        recorded.diphones.update(expected)
    return recorded


def _open(folder: Path) -> tuple[Path, list[Utterance], LabelledCorpus]:
    output = folder / DEFAULT_OUTPUT
    if (output / MANIFEST).is_file():
        return folder, configured_utterances(folder), LabelledCorpus.open(output)
    if (folder / MANIFEST).is_file():
        labelled = LabelledCorpus.open(folder)
        return labelled.manifest.corpus, list(labelled.manifest.utterances), labelled
    found = configured_utterances(folder)
    with_labels = [one for one in found if (output / f"lab/{one.id}.lab").is_file()]
    return folder, found, LabelledCorpus(output, Manifest(folder, Language(()), None, with_labels))


def _was_heard(labelled: LabelledCorpus, name: str) -> bool:
    return NO_RECORDING not in labelled.statuses[name].reason


def _labelled_diphones(labelled: LabelledCorpus, one: Utterance, prompter: Prompter) -> set[str]:
    if one.id not in labelled.utterances:
        return set()
    phones = prompter.transcriber.accent.phones
    names = [label.name for label in tidy(without_gaps(labelled.labels(one.id)), phones)]
    if not set(names) <= {*phones, SILENCE, NOISE}:
        return set()
    return {name for name in diphones(names) if NOISE not in name.split("-")}


class _Asked:
    """What the corpus's own list, if it has one, asked the speaker for."""

    def __init__(self, table: Path, prompter: Prompter) -> None:
        self._prompter = prompter
        self._rows: dict[str, dict[str, list[dict[str, str]]]] = {}
        """By text, then by id: a text is listed once for each variant that is wanted."""
        for row in tsv.read(table) if table.is_file() else ():
            if row.keys() >= {"prompt", "id", "diphone", "variant"}:
                self._rows.setdefault(row["prompt"], {}).setdefault(row["id"], []).append(row)

    def phrases(self, one: Utterance) -> Iterator[str]:
        """A long take has a prompt in each interval or line. Lines of prose are only wrapped."""
        texts = [span.text for span in one.spans] or [one.text]
        if not one.spans and one.transcript and one.transcript.suffix.lower() in (".txt", ".lab"):
            lines = [" ".join(line.split()) for _, line in read_lines(one.transcript)]
            are_prompts = (t in self._rows or len(t.split()) <= _WORDS_A_PROMPT for t in lines)
            if " ".join(lines) == one.text and sum(are_prompts) > len(lines) / 2:
                texts = lines
        yield from texts

    def diphones(self, name: str, text: str) -> set[str]:
        """Those of the variant that was asked for, or else of the likeliest."""
        prompter, listed = self._prompter, self._rows.get(text, {})
        rows = listed.pop(name if name in listed else next(iter(listed), ""), [])
        if rows and rows[0]["variant"]:
            return {row["diphone"] for row in rows}
        tokens = prompter.transcriber.tokens(text, name)
        return prompter.diphones.of_variant(prompter.transcriber.lattice(tokens).best()[0])
