"""A word-list as tables, as Festival prompts and as a sheet to read from."""

from html import escape
from pathlib import Path
from string import Template

from voicekit.errors import OutputError
from voicekit.files import StrPath
from voicekit.formats import prompts, tsv
from voicekit.inputs import guarding_inputs
from voicekit.output import OutputFolder
from voicekit.pages import asset
from voicekit.wordlist.prompts import Prompt
from voicekit.wordlist.selection import SentenceList, WordList

_MANNERS = {
    "words": "Say each once in your own accent, at an even pitch and pace, with a short silence "
    "before and after. Say two words together as one phrase, with no pause between them.",
    "sentences": "Read each in your own accent, as you would to a listener, at a steady pace and "
    "with a short silence before and after. If you stumble, read the whole sentence again.",
}
_STARTS = {
    "wordlist.tsv": b"diphone\tprompt\tid\tphones\tipa\tvariant\n",
    "missing.tsv": b"diphone\tposition\n",
    "utts.data": b"",
    "sheet.html": b'<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>Record',
}


def table(wordlist: WordList) -> str:
    rows = ((d, p.text, name, p.phones, p.ipa, p.variant, p.say) for name, d, p in wordlist.rows)
    header = ("diphone", "prompt", "id", "phones", "ipa", "variant", "say")
    return tsv.dumps(header, rows, verbatim=("diphone", "phones"))


def missing_table(wordlist: WordList) -> str:
    return tsv.dumps(("diphone", "position"), wordlist.missing.items(), verbatim=("diphone",))


def _item(name: str, prompt: Prompt, sentences: bool) -> str:
    notes = {"ipa": "" if sentences else prompt.ipa, "say": prompt.say, "variant": prompt.variant}
    spans = (f" <span class={kind}>{escape(note)}</span>" for kind, note in notes.items() if note)
    number = name.rpartition("_")[2]
    return f"<li><span class=id>{number}</span> <b>{escape(prompt.text)}</b>{''.join(spans)}"


def reading_sheet(wordlist: WordList) -> str:
    sentences = isinstance(wordlist, SentenceList)
    kind = "sentences" if sentences else "words"
    items = (_item(name, prompt, sentences) for name, prompt in wordlist.prompts.items())
    page = Template(asset("sheet.html"))
    return page.substitute(
        accent=escape(wordlist.accent.name),
        example=escape(next(iter(wordlist.prompts), "")),
        count=f"{len(wordlist.prompts):,}",
        kind=kind,
        manner=_MANNERS[kind],
        items="\n".join(items),
    )


def _spare_other_prompts(folder: Path, texts: dict[str, str]) -> None:
    path, listed = folder / "utts.data", folder / "wordlist.tsv"
    if not path.exists() or (old := {p.id: p.text for p in prompts.read(path)}) == texts:
        return
    rows = tsv.read(listed) if listed.exists() else []
    if old != {row.get("id"): row.get("prompt") for row in rows}:
        raise OutputError(f"{path}: holds prompts of your own; choose another --output")
    if any(folder.glob("wav/[!.]*")):
        raise OutputError(f"{folder}: has recordings of another list; choose another --output")


def _is_ours(path: Path) -> bool:
    """Release 0.1.0 kept no ledger, so its files are known by how they start."""
    return path.read_bytes().startswith(_STARTS[path.name])


def write_wordlist(wordlist: WordList, folder: StrPath, force: bool = False) -> None:
    """Write wordlist.tsv, missing.tsv, utts.data and sheet.html.

    An earlier list is replaced only if nothing has been recorded from it, and nobody has edited it.
    """
    texts = {name: prompt.text for name, prompt in wordlist.prompts.items()}
    with guarding_inputs(False):
        _spare_other_prompts(Path(folder), texts)
    with OutputFolder(folder, force, owner="wordlist").claim(_STARTS, _is_ours) as out:
        out.write("wordlist.tsv", table(wordlist))
        out.write("missing.tsv", missing_table(wordlist))
        out.write("utts.data", prompts.dumps(texts.items()))
        out.write("sheet.html", reading_sheet(wordlist))
