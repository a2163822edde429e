"""Building a voice from end to end: label, analyse, write."""

import warnings
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from pathlib import Path
from typing import Literal, NamedTuple

from voicekit.corpus.audio import probe
from voicekit.errors import InputError, SettingError, VoicekitWarning, unknown
from voicekit.files import StrPath
from voicekit.formats import prompts, tsv
from voicekit.jobs import Progress, no_progress
from voicekit.labelled import FAILED, OK, SUSPECT, Status
from voicekit.output import OutputFolder
from voicekit.plan import Settings
from voicekit.plan.settings import DEFAULT_OUTPUT
from voicekit.voice import diphone, folder
from voicekit.voice.multisyn import multisyn_files
from voicekit.voice.recordings import choose, open_labels
from voicekit.voice.takes import Take, analyse_takes
from voicekit.voice.tools import require_tools

HIGHEST_RATE = 48000
LEFT_OUT, DIPHONES, AGAIN = "left_out.tsv", "diphones.tsv", "again.data"
_USABLE = {"multisyn": {OK}, "diphone": {OK, SUSPECT}}
"""A diphone voice has few examples, so a doubtful one is better than none."""


@dataclass(frozen=True, kw_only=True)
class VoiceSettings:
    """Each field is the command's option of that name."""

    kind: Literal["multisyn", "diphone"] = "multisyn"
    speaker: str | None = None
    labels: Path | None = None
    corpus: Path | None = None
    wordlist: Path | None = None
    work: Path | None = None
    rate: int | None = None
    keep_out: Collection[str] = ()

    def __post_init__(self) -> None:
        if self.kind not in _USABLE:
            raise SettingError(unknown("kind of voice", self.kind, _USABLE))
        if self.wordlist and self.kind != "diphone":
            raise SettingError("--wordlist is for --kind diphone")
        if self.rate is not None and not 8000 <= self.rate <= HIGHEST_RATE:
            raise SettingError(f"--rate must be from 8000 to {HIGHEST_RATE}")


class Built(NamedTuple):
    """What went into a voice, and what did not."""

    voice: Path
    """The Scheme file that selects the voice."""
    work: Path
    """The folder of labels, analyses and reports."""
    rate: int
    recordings: int
    seconds: float
    diphones: int
    left_out: dict[str, Status]
    """By id."""
    findings: list[diphone.Finding]
    """For a diphone voice, one for each row of its word-list."""

    @property
    def faults(self) -> list[diphone.Finding]:
        return [found for found in self.findings if found.is_fault]


def build_voice(
    source: StrPath,
    output: StrPath,
    options: VoiceSettings | None = None,
    settings: Settings | None = None,
    *,
    announce: Callable[[str], None] = lambda message: None,
    progress: Progress = no_progress,
) -> Built:
    """Build a voice in `output` from a corpus or from labels, keeping what an earlier run finished.

    `settings` are those of `relabel`, and `announce` is given notes for the user.
    """
    options, settings, output = options or VoiceSettings(), settings or Settings(), Path(output)
    require_tools()
    folder.check_is_free(output)
    work = options.work or _beside(output)
    if work.resolve().is_relative_to(output.resolve()):
        folder.claim(output)
    # Labels that are in the voice's folder may hold corrections, so they stay in use.
    inside = output / DEFAULT_OUTPUT
    settings = replace(settings, output=inside if inside.is_dir() else work / DEFAULT_OUTPUT)
    if inside.is_dir() and not options.work:
        announce(f"{inside} names paths of this machine. Leave it out of a copy to give away.")
    labels = open_labels(Path(source), options.labels, options.corpus, settings, announce, progress)
    corpus = labels.corpus
    speaker = corpus.speaker(options.speaker)
    listed = options.wordlist or corpus.manifest.corpus / "wordlist.tsv"
    is_listed = options.kind == "diphone" and (options.wordlist or listed.is_file())
    wordlist = diphone.read_wordlist(listed) if is_listed else []

    usable = _USABLE[options.kind]
    stretches, statuses = choose(labels, speaker, usable, options.keep_out, progress)
    takes, unreadable = analyse_takes(stretches, work / "analyses", settings.jobs, progress)
    statuses |= {name: Status(FAILED, reason) for name, reason in unreadable.items()}
    used = {take.stretch.id for take in takes}
    left_out = {name: _why(status) for name, status in statuses.items() if name not in used}
    if not takes:
        first = [f"; {name} is {status}: {why}" for name, (status, why) in left_out.items()][:1]
        raise InputError(source, "".join(["has no recording fit for a voice", *first]))

    transcriber, rate = corpus.transcriber(speaker), options.rate or _usual_rate(takes)
    findings = []
    if options.kind == "diphone":
        doubts = {name: "" if s.name == OK else s.reason or s.name for name, s in statuses.items()}
        cuts = diphone.find_cuts(takes, transcriber.accent, doubts)
        texts = {name: one.text for name, one in corpus.utterances.items()}
        findings = [
            diphone.finding(row, recording, cuts.get(row["diphone"], []), doubts)
            for row, recording in zip(wordlist, diphone.recordings_of(wordlist, texts), strict=True)
        ]
        pitch = diphone.median_pitch(takes)
        sound: folder.Files = [("diphones.group", diphone.group_file(takes, cuts, rate))]
        scheme = folder.festival_files(
            output, transcriber, "voicekit_group_voice", round(pitch), round(0.13 * pitch)
        )
    else:
        sound = multisyn_files(takes, rate, progress)
        scheme = folder.festival_files(output, transcriber, "voicekit_unit_voice", rate)
    description = folder.language_files(
        output, transcriber.accent, corpus.manifest.language, kind=options.kind, rate=rate
    )
    folder.claim(output)
    with OutputFolder(output, settings.force, owner="voice") as out:
        folder.write_voice(out, chain(sound, scheme, description))
    reports = _write_reports(work, left_out, findings, settings.force)
    for message in (*out.warnings(), *reports.warnings()):
        warnings.warn(message, VoicekitWarning, stacklevel=2)
    pairs = {(a.name, b.name) for take in takes for a, b in pairwise(take.utterance.segments)}
    seconds = sum(take.stretch.seconds for take in takes)
    voice = output / f"{folder.name_of(output)}.scm"
    return Built(voice, work, rate, len(used), seconds, len(pairs), left_out, findings)


def _beside(output: Path) -> Path:
    output = output.resolve() if output.name in ("", "..") else output
    return output.with_name(f"{output.name}_work")


def _why(status: Status) -> Status:
    return Status(FAILED, "its labels hold no word") if status.name == OK else status


def _usual_rate(takes: Sequence[Take]) -> int:
    rates = Counter(probe(path).rate for path in dict.fromkeys(t.stretch.audio for t in takes))
    return min(rates.most_common(1)[0][0], HIGHEST_RATE)


def _write_reports(
    work: Path, left_out: dict[str, Status], findings: list[diphone.Finding], force: bool
) -> OutputFolder:
    with OutputFolder(work, force, owner="reports") as out:
        rows = [(name, *status) for name, status in left_out.items()]
        out.write(LEFT_OUT, tsv.dumps(("id", "status", "reason"), rows))
        if findings:
            out.write(DIPHONES, tsv.dumps(diphone.Finding._fields, findings, ("diphone",)))
            again = {found.id: found.prompt for found in findings if found.is_fault}
            out.write(AGAIN, prompts.dumps(again.items()))
    return out
