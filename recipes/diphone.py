"""Build a Festival UniSyn diphone voice from a recorded word-list.

Run it once to get the word-list, and again after each recording session.
"""

import tempfile
from argparse import Namespace
from pathlib import Path

from recipes import voices
from voicekit.accent import Transcriber
from voicekit.cli.options import say
from voicekit.errors import OutputError, SettingError
from voicekit.voice import Speaker
from voicekit.voice.diphone import read_wordlist
from voicekit.wordlist import make_wordlist, write_wordlist

SOME_TO_RECORD = 3


def build(given: Namespace) -> int:
    corpus, waves = given.corpus, given.corpus / "wav"
    listed = given.wordlist or corpus / "wordlist.tsv"
    # 1. The prompts. A list that exists is never replaced, as the recordings have its ids.
    if not given.wordlist and not listed.exists():
        if (corpus / "utts.data").exists():
            raise OutputError(f"{corpus}: has prompts but no wordlist.tsv; give --wordlist")
        write_wordlist(make_wordlist(transcriber(given), given.compact), corpus)
    wordlist = read_wordlist(listed)
    # 2. The recordings.
    if not given.wordlist and not any(waves.glob("[!.]*")):
        prompts = {row["id"]: row["prompt"] for row in wordlist}
        if not given.rehearse:
            say(
                f"Record the {len(prompts):,} prompts of {corpus / 'sheet.html'} as {waves}/ID.wav,"
            )
            say("then run this again.")
            return SOME_TO_RECORD
        rehearse(transcriber(given), prompts, waves)
    # 3. Labels, the best example of each diphone, and what to record again.
    return SOME_TO_RECORD if voices.build(given, "diphone", listed).faults else 0


def transcriber(given: Namespace) -> Transcriber:
    if not given.accent:
        raise SettingError("give the speaker's accent with --accent")
    return Transcriber.load(given.accent, given.lexicon, given.addenda)


def rehearse(reader: Transcriber, prompts: dict[str, str], waves: Path) -> None:
    """Have the kal voice read the prompts. The folder appears whole, or not at all."""
    with tempfile.TemporaryDirectory(dir=waves.parent, prefix=".") as name:
        files = (Path(name, "wav", Path(f"{id}.wav").name) for id in prompts)
        Speaker(reader).say_each(zip(files, prompts.values(), strict=True))
        Path(name, "wav").replace(waves)


if __name__ == "__main__":
    parser = voices.options("diphone", __doc__, "the folder for the word-list and its wav/")
    add = parser.add_argument
    add("--compact", action="store_true", help="make a list with fewer prompts")
    add("--wordlist", type=Path, help="wordlist.tsv, if it is not in the corpus")
    add("--rehearse", action="store_true", help="with no recordings, have a synthesiser read")
    voices.run(parser, build)
