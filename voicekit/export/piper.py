"""A data set for training a Piper voice on the phones that were really said."""

import csv
import io
import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

from voicekit.accent import Accent, Variant
from voicekit.export.clips import clips
from voicekit.export.selection import Selection, Summary
from voicekit.export.symbols import STRESS_MARKS, ipa_table
from voicekit.files import StrPath
from voicekit.jobs import Progress, no_progress
from voicekit.labelled import LabelledCorpus
from voicekit.output import digest
from voicekit.phonology import KEYSYMBOLS

RATE = 22050
"""That of Piper's medium and high quality voices."""
# Piper's symbols, in the order of their ids. With the same ids, training can start from one of its
# published checkpoints.
_SYMBOLS = (
    "_^$ !'(),-.:;?abcdefhijklmnopqrstuvwxyzæçðøħŋœǀǁǂǃɐɑɒɓɔɕɖɗɘəɚɛɜɞɟɠɡɢɣɤɥɦɧɨɪɫɬɭɮɯɰɱɲɳɴɵɶɸɹɺɻɽɾ"
    'ʀʁʂʃʄʈʉʊʋʌʍʎʏʐʑʒʔʕʘʙʛʜʝʟʡʢʲˈˌːˑ˞βθχᵻⱱ0123456789\u0327\u0303\u032a\u032f\u0329ʰˤε↓#"↑'
    "\u033a\u033bgʦX\u031d\u030aɝʷ"
)
_PUNCTUATION = re.compile(r"[?!.;:,]")


class _Word(NamedTuple):
    syllables: Sequence[tuple[int, Sequence[str]]]
    """The stress and the phones of each."""
    span: tuple[int, int]
    before_pause: bool


def export_piper(
    labelled: LabelledCorpus | StrPath,
    output: StrPath,
    *,
    rate: int = RATE,
    suspect: bool = False,
    speaker: str | None = None,
    force: bool = False,
    progress: Progress = no_progress,
) -> Summary:
    """Write `wav/`, `metadata.csv`, `phonemes.json` and `train.yaml` in `output`.

    Suspect utterances are left out, unless `suspect` is true.
    """
    selection = Selection(labelled, speaker, progress)
    rows, accents = [], set()
    with selection.writing(output, "piper", force) as folder:
        for clip in clips(selection, rate, suspect):
            if any(word.kind == "noise" for word in clip.words):
                selection.summary.left_out[clip.place] = (
                    "it has a noise, which no phoneme stands for"
                )
                continue
            words = [
                _Word(
                    [(each.stress, [s.name for s in each.segments]) for each in word.syllables],
                    word.span,
                    following is None or following.kind == "pause",
                )
                for word, following in zip_longest(clip.words, clip.words[1:])
                if word.kind == "word"
            ]
            one = clip.labelled
            accents.add(one.accent)
            folder.write(f"wav/{clip.name}.wav", clip.wav)
            rows.append(
                (f"{clip.name}.wav", one.source.speaker, _line(words, one.timed.text, one.accent))
            )
            selection.summary.written += 1
        selection.check_written()
        speakers = len({name for _, name, _ in rows})
        metadata = io.StringIO()
        csv.writer(metadata, delimiter="|", lineterminator="\n").writerows(
            row if speakers > 1 else row[::2] for row in rows
        )
        ids = _ids(ipa for accent in accents for ipa in ipa_table(accent).values())
        folder.write("metadata.csv", metadata.getvalue())
        folder.write("phonemes.json", json.dumps(ids, ensure_ascii=False) + "\n")
        folder.write("train.yaml", _settings(metadata.getvalue(), rate, speakers, len(ids)))
    return selection.summary


def piper_phonemes(variant: Variant, accent: Accent, text: str) -> str:
    """A transcription of `text` as a voice that was trained on `export_piper`'s files reads it."""
    words = []
    for node, following in zip_longest(variant.nodes, variant.nodes[1:]):
        if node.word.kind == "word":
            groups = groupby(node.form.segments, lambda each: (each.syllable, each.stress))
            syllables = [(stress, [each.name for each in own]) for (_, stress), own in groups]
            before_pause = following is None or following.word.kind != "word"
            words.append(_Word(syllables, (node.word.start, node.word.end), before_pause))
    return _line(words, text, accent)


def _line(words: Sequence[_Word], text: str, accent: Accent) -> str:
    """In Piper's manner: stress stands before its vowel, and punctuation marks each pause."""
    ipa, phones, written = ipa_table(accent), KEYSYMBOLS | accent.phones, []
    for word, following in zip_longest(words, words[1:]):
        symbols = []
        for stress, names in word.syllables:
            nucleus = next((n for n, name in enumerate(names) if phones[name].is_nucleus), 0)
            symbols += [ipa[name] for name in names[:nucleus]]
            symbols += [STRESS_MARKS.get(stress, ""), *(ipa[name] for name in names[nucleus:])]
        if word.before_pause:
            after = text[word.span[1] : following.span[0] if following else None]
            mark = _PUNCTUATION.search(re.split(r"\w", after, maxsplit=1)[0])
            symbols.append(mark[0] if mark else "," if following else ".")
        written.append("".join(symbols))
    return unicodedata.normalize("NFD", " ".join(written))


def _ids(sounds: Iterable[str]) -> dict[str, list[int]]:
    """Piper's own ids, then one for each other letter that an accent uses."""
    others = sorted(set(unicodedata.normalize("NFD", "".join(sounds))) - set(_SYMBOLS))
    return {symbol: [number] for number, symbol in enumerate([*_SYMBOLS, *others])}


def _settings(metadata: str, rate: int, speakers: int, symbols: int) -> str:
    # Piper never looks again at a row that it has cached, so corrected labels need a new cache.
    cache = digest(f"{rate} {metadata}".encode("utf-8", "surrogateescape"))[:8]
    return f"""\
# In this folder, run: python -m piper.train fit --config train.yaml
model:
  sample_rate: {rate}
  num_speakers: {speakers}
data:
  voice_name: voice
  config_path: voice.onnx.json
  csv_path: metadata.csv
  audio_dir: wav
  cache_dir: cache/v{cache}
  phoneme_type: text
  phonemes_path: phonemes.json
  num_symbols: {max(symbols, 256)}
  espeak_voice: en # Piper asks for one, and does not use it on phonemes
"""
