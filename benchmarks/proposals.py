"""How many wrong entries `relabel` puts right: python -m benchmarks.proposals

Fifty words that are said three times or more each get one wrong vowel or consonant through
addenda. The seed draws the words, places and keysymbols; the thresholds were set on seeds 1 and 3.
A run without the addenda then shows what share of the processor time the proposals take.
"""

import argparse
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path
from random import Random
from unittest.mock import patch

from benchmarks.relabelling import DATA
from voicekit.accent import Transcriber, load_accent
from voicekit.align import search_accent
from voicekit.align.occurrences import occurrences
from voicekit.corpus import find_utterances
from voicekit.lexicon import Entry, Lexicon, read_entries
from voicekit.output import write_text
from voicekit.phonology import KEYSYMBOLS, Phone
from voicekit.relabel import Settings, label_utterances, proposals, relabel, stages

WORDS, LEAST = 50, 3
VOWELS = "i e a o uh u ii uu aa oo ei ou ai oi ow".split()
CONSONANTS = "p t k b d g ch jh f v th dh s z sh m n l r w".split()


def common_words(texts: Iterable[str]) -> list[str]:
    counts = Counter(word for text in texts for word in re.findall(r"[a-z']+", text.lower()))
    return sorted(word for word in counts if counts[word] >= LEAST)


def sounds(entry: Entry, transcriber: Transcriber) -> list[list[str]]:
    """The phones of each form when the word is said alone, the likeliest first."""
    ((_, forms),) = transcriber.pronounce([entry])
    return [transcriber.accent.alphabet.names(coded) for coded, _ in forms]


def planted(words: list[str], transcriber: Transcriber, random: Random) -> list[Entry]:
    """Wrong entries for words that have just one. None has the true sounds among its variants."""
    found = []
    entries = [each[0] for each in map(transcriber.lexicon.lookup, words) if len(each) == 1]
    for entry in random.sample(entries, WORDS):
        wrong, true = entry, sounds(entry, transcriber)[0]
        while true in sounds(wrong, transcriber):
            symbols = entry.keys.split()
            at, old = random.choice([(n, p) for n, p in enumerate(map(_phone, symbols)) if p])
            symbols[at] = random.choice(VOWELS if old.is_vowel else CONSONANTS)
            wrong = entry._replace(keys=" ".join(symbols))
        found.append(wrong)
    return found


def _phone(symbol: str) -> Phone | None:
    """The first keysymbol of a token such as `k`, `I2` or `aa/ee`."""
    return KEYSYMBOLS.get(symbol.lower().split("/")[0].split("+")[0].rstrip("0123456789"))


def proposed(corpus: Path, settings: Settings) -> dict[str, Entry]:
    path = relabel(corpus, settings).output / "proposed.lex"
    return {entry.word: entry for entry in reversed(read_entries(path))} if path.exists() else {}


def report_others(found: Iterable[str], others: list[str]) -> None:
    named = sorted({*found} & {*others})
    share = f"{len(named) / len(others):.1%} ({len(named)} of {len(others)})"
    print(f"  other words with a proposal  {share} {' '.join(named)}", flush=True)


def with_errors(corpus: Path, accent: str, words: list[str], seed: int, folder: Path) -> None:
    transcriber = Transcriber.load(search_accent(load_accent(accent)))
    wrong = planted(words, transcriber, Random(seed))
    write_text(addenda := folder / "wrong.lex", "".join(f"{entry}\n" for entry in wrong))
    found = proposed(corpus, Settings(accent=accent, output=folder / "wrong", addenda=[addenda]))
    offered = [found[entry.word] for entry in wrong if entry.word in found]
    pairs = [(entry, transcriber.lexicon.lookup(entry.word)[0]) for entry in offered]
    right = sum(sounds(new, transcriber)[0] == sounds(old, transcriber)[0] for new, old in pairs)
    print(f"{WORDS} wrong entries, seed {seed}")
    print(f"  found                        {len(offered)}")
    print(f"  with the true phones         {right}")
    print(f"  with the true keysymbols     {sum(new.keys == old.keys for new, old in pairs)}")
    # A word that is built on a wrong entry is wrong too.
    true, changed = Lexicon.load(), Lexicon.load(addenda=[addenda])
    report_others(found, [word for word in words if changed.lookup(word) == true.lookup(word)])


def without_errors(corpus: Path, accent: str, words: list[str], folder: Path) -> None:
    spent: list[float] = []

    def clocked(function: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: object) -> object:
            start = time.process_time()
            result = function(*arguments)
            spent.append(time.process_time() - start)
            return result

        return call

    start = time.process_time()
    with (
        patch.object(label_utterances, "occurrences", clocked(occurrences)),
        patch.object(proposals.Samples, "add", clocked(proposals.Samples.add)),
        patch.object(stages.Stages, "propose", clocked(stages.Stages.propose)),
    ):
        found = proposed(corpus, Settings(accent=accent, output=folder / "clean", jobs=1))
    rest = time.process_time() - start - sum(spent)
    print("No wrong entries")
    report_others(found, words)
    print(f"  rarer words with one         {' '.join(sorted(found.keys() - words))}")
    print(f"  time added                   {sum(spent) / rest:.1%} of {rest:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="?", type=Path, default=DATA / "vctk_p239")
    parser.add_argument("--accent", default="ssb")
    parser.add_argument("--seed", type=int, default=2)
    given = parser.parse_args()
    if not given.corpus.is_dir():
        sys.exit(f"this benchmark needs {given.corpus}")
    words = common_words(utterance.text for utterance in find_utterances(given.corpus))
    with tempfile.TemporaryDirectory() as folder:
        without_errors(given.corpus, given.accent, words, Path(folder))
        with_errors(given.corpus, given.accent, words, given.seed, Path(folder))


if __name__ == "__main__":
    main()
