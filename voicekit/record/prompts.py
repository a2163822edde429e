"""What there is to record in a folder, and in which accent."""

import warnings
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from voicekit.accent import load_accent
from voicekit.corpus.config import read_config
from voicekit.errors import InputError, InputErrors, VoicekitError, VoicekitWarning
from voicekit.formats import prompts, tsv
from voicekit.labels.diphones import diphones
from voicekit.output.names import is_safe
from voicekit.phonology import SILENCE
from voicekit.plan import Language, Settings, make_plan
from voicekit.plan.settings import DEFAULT_ACCENT

PROMPTS, TABLE = "utts.data", "wordlist.tsv"


class Prompt(NamedTuple):
    id: str
    text: str
    say: str
    """A plain respelling, where the spelling is no help."""
    ipa: str
    variant: str
    """Which of its variants is wanted, in words for the speaker."""
    phones: tuple[str, ...]
    """Those of that variant."""
    diphones: frozenset[str]


def read_language(folder: Path, settings: Settings) -> Language:
    """For one speaker, who has no name."""
    if not (folder / PROMPTS).is_file():
        raise InputError(folder, f"has no {PROMPTS}; `voicekit wordlist` and `script` write one")
    accent = settings.accent or read_config(folder).accent or _accent_of_ids(folder)
    language = make_plan(folder, settings).language._replace(accents=(("", str(accent)),))
    language.transcriber("")
    return language


def _accent_of_ids(folder: Path) -> str:
    """`wordlist` and `script` begin their ids with its code, as in gla_0001."""
    code = next((prompt.id for prompt in prompts.read(folder / PROMPTS)), "").partition("_")[0]
    with suppress(VoicekitError):
        return load_accent(code).code
    remedy = "give --accent if the speaker has another"
    warnings.warn(f"takes are checked as {DEFAULT_ACCENT}; {remedy}", VoicekitWarning, stacklevel=2)
    return DEFAULT_ACCENT


def read_prompts(folder: Path, language: Language) -> list[Prompt]:
    listed = prompts.read(folder / PROMPTS)
    faults = [prompt.fault for prompt in listed if prompt.fault] + [
        InputError(folder / PROMPTS, f"'{prompt.id}' cannot name a file; rename it", prompt.line)
        for prompt in listed
        if not prompt.fault and not is_safe(prompt.id)
    ]
    if faults or not listed:
        raise InputErrors(faults or [InputError(folder / PROMPTS, "has no prompts")])
    rows: dict[tuple[str, str], list[dict[str, str]]] = {}
    for row in tsv.read(folder / TABLE, ("id", "prompt")) if (folder / TABLE).exists() else ():
        rows.setdefault((row["id"], row["prompt"]), []).append(row)
    transcriber = language.plain_transcriber(language.accent_of(""))

    def described(name: str, text: str) -> Prompt:
        # A prompt that was changed since the table was written is not described by it.
        own = rows.get((name, text), [{}])
        say, ipa, variant, phones = (own[0].get(k, "") for k in ("say", "ipa", "variant", "phones"))
        held: Iterable[str] = [row["diphone"] for row in own if row.get("diphone")]
        if not held:
            nodes = transcriber.transcribe(text).nodes
            held = diphones([SILENCE, *(s.name for n in nodes for s in n.form.segments), SILENCE])
        wanted = tuple(phones.replace("|", " ").split())
        return Prompt(name, text, say, ipa, variant, wanted, frozenset(held))

    return [described(prompt.id, prompt.text) for prompt in listed]
