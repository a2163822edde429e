"""Build a Festival UniSyn diphone voice from a recorded word-list.

Run it once to get the word-list, and again after each recording session.
"""

from argparse import Namespace
from pathlib import Path

from recipes import voices
from voicekit.accent import Transcriber
from voicekit.errors import OutputError, SettingError
from voicekit.voice.diphone import read_wordlist
from voicekit.wordlist import make_wordlist, write_wordlist


def build(given: Namespace) -> int:
    corpus = given.corpus
    listed = given.wordlist or corpus / "wordlist.tsv"
    # 1. The prompts. A list that exists is never replaced, as the recordings have its ids.
    if not given.wordlist and not listed.exists():
        if (corpus / "utts.data").exists():
            raise OutputError(f"{corpus}: has prompts but no wordlist.tsv; give --wordlist")
        write_wordlist(make_wordlist(transcriber(given), given.compact), corpus)
    prompts = {row["id"]: row["prompt"] for row in read_wordlist(listed)}
    # 2. The recordings.
    if not given.wordlist and not voices.has_recordings(corpus):
        if not given.rehearse:
            return voices.ask_for_recordings(corpus, prompts)
        voices.rehearse(corpus, prompts, transcriber(given))
    # 3. Labels, the best example of each diphone, and what to record again.
    return voices.SOME_TO_RECORD if voices.build(given, "diphone", listed).faults else 0


def transcriber(given: Namespace) -> Transcriber:
    if not given.accent:
        raise SettingError("give the speaker's accent with --accent")
    return Transcriber.load(given.accent, given.lexicon, given.addenda)


if __name__ == "__main__":
    parser = voices.options("diphone", __doc__, "the folder for the word-list and its wav/")
    add = parser.add_argument
    add("--compact", action="store_true", help="make a list with fewer prompts")
    add("--wordlist", type=Path, help="wordlist.tsv, if it is not in the corpus")
    add("--rehearse", action="store_true", help="with no recordings, have a synthesiser read")
    voices.run(parser, build)
