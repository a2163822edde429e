"""Recordings and transcripts in the forms that HTK reads."""

import shutil
from pathlib import Path

import soundfile

from recipes.htk.work import Work
from voicekit.corpus.audio import load_audio, probe
from voicekit.errors import VoicekitError
from voicekit.export.htk import HtkCorpus
from voicekit.export.htk.entries import SHORT_PAUSE, Models
from voicekit.formats import htk_dictionary, htk_text, mlf
from voicekit.formats.htk_dictionary import Pronunciation
from voicekit.output import digest, file_digest, replacing
from voicekit.phonology import NOISE, SILENCE

RATE = 16000
SHORTEST, LONGEST = 0.1, 60
"""Seconds. HERest's memory grows with the square of an utterance's length."""
CONFIGS = ("coding.cfg", "training.cfg", "proto", "silence.hed")


def prepare(corpus: HtkCorpus, folder: Path, configs: Path) -> tuple[Work, dict[str, float]]:
    """Fill the folder. Also returns the length of each recording that can be used."""
    transcripts = dict(corpus.phones())
    audio = {u.id: u.audio for u in corpus.utterances if u.audio and u.id in transcripts}
    inputs = [
        corpus.plan.language,
        [(u.id, u.text, u.channel) for u in corpus.utterances],
        [(path.stat().st_size, path.stat().st_mtime_ns) for path in audio.values()],
        [file_digest(configs / name) for name in CONFIGS],
    ]
    work = Work(folder, digest(ascii(inputs).encode()))
    lengths, channels = {}, {u.id: u.channel for u in corpus.utterances}
    for name, path in audio.items():
        try:
            target = folder / f"wav/{htk_text.safe_name(name)}.wav"
            lengths[name] = _convert(path, target, channels[name])
        except VoicekitError as error:
            corpus.failed[name] = str(error)
    if not lengths:
        reason = next(iter(corpus.failed.values()))
        raise VoicekitError(f"{corpus.plan.corpus}: no utterance can be used ({reason})")

    for name in CONFIGS:
        shutil.copyfile(configs / name, folder / name)
    (folder / "mfc").mkdir(exist_ok=True)
    files = list(map(htk_text.safe_name, lengths))
    work.write("coding.scp", "".join(f"wav/{name}.wav mfc/{name}.mfc\n" for name in files))
    work.write("initial.scp", "".join(f"mfc/{name}.mfc\n" for name in files))
    _write_phones(work, corpus, {name: transcripts[name] for name in lengths})
    return work, lengths


def _convert(source: Path, target: Path, channel: int | None) -> float:
    seconds = probe(source).seconds
    if not SHORTEST <= seconds <= LONGEST:
        raise VoicekitError(f"{source}: lasts {seconds:.2f} s, not {SHORTEST} to {LONGEST} s")
    samples = load_audio(source, RATE, channel)
    with replacing(target) as partial:
        soundfile.write(partial, samples, RATE, "PCM_16", format="WAV")
    return seconds


def _write_phones(work: Work, corpus: HtkCorpus, transcripts: dict[str, list[str]]) -> None:
    """The phone list, the first labels, and the same labels as words that may reduce to schwa."""
    models, vowels = {SHORT_PAUSE}, set()
    for speaker in corpus.transcribers:
        accent = corpus.plan.language.transcriber(speaker).accent
        models.update(Models(accent, closures=True)([SILENCE, NOISE, *accent.phones]))
        vowels |= {name for name, phone in accent.phones.items() if phone.is_vowel}
    work.write("phones", "".join(f"{name}\n" for name in sorted(models)))

    # HVite cannot skip an sp that is a word, so a word's last phone takes it along: `t/sp`.
    joined = {
        n: " ".join(phones).replace(" sp ", "/sp ").split() for n, phones in transcripts.items()
    }
    for name, labels in (("initial", transcripts), ("reducible", joined)):
        work.write(f"{name}.mlf", mlf.dumps((n, map(mlf.Line, own)) for n, own in labels.items()))
    entries = []
    for word in sorted({word for words in joined.values() for word in words}):
        phone, *pause = word.split("/")
        entries.append(Pronunciation(word, (phone, *pause)))
        if phone in vowels - {"@"} and "@" in models:
            entries.append(Pronunciation(word, ("@", *pause)))
    work.write("reducible.dict", htk_dictionary.dumps(entries))
