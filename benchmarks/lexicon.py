"""The built-in lexicon: its size, its keyword splits, and how far other dictionaries agree.

python -m benchmarks.lexicon [--errors]
"""

import argparse
import os
import re
import subprocess
import sys
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from recipes.lexicon.inputs import Inputs
from recipes.lexicon.sources import Said, read_cmudict, table
from voicekit.accent import Transcriber
from voicekit.lexicon import Entry, Lexicon
from voicekit.lexicon.builtin import DATA
from voicekit.lexicon.origin import origin

CHECKOUT = Path(__file__).parents[1]
SHARED = CHECKOUT.parent / "shared"
PAIRS = Path(__file__).with_name("minimal_pairs.txt")
FREQUENT = 10_000
WIKTIONARY = {"words_uk": "rpx", "words_us": "gam", "stress_uk": "rpx", "names_uk": "rpx"}
# General American's phones as CMUdict has them.
AS_CMUDICT = table(
    "eh a, ah a, oa a, ao aa, o aa, ar aa, au oo, or oo, our oo, ouw ou, oou ou, ei ee, ae ai, "
    "aer ai @, owr ow @, oir oi @, iy ii, ie ii, ir i, i@ ii @, ur u, iu uu, uw uu, eir e, er @@r, "
    "@r @, hw w, x k, lw l, l! @ l, m! @ m, n! @ n, t^ t, ? t"
)


def minimal_pairs() -> Iterator[tuple[str, set[str], set[str]]]:
    """Each word, with the keysymbols that it should have one of, and those that it should lack."""
    for line in PAIRS.read_text("utf-8").splitlines():
        if line.startswith("["):
            left, right = (set(side.split(",")) for side in line.strip("[]").split())
        elif line and not line.startswith("#"):
            for first, second in map(str.split, line.split(",")):
                yield from ((first, left, right), (second, right, left))


def misplaced(lexicon: Lexicon) -> tuple[int, list[Entry]]:
    """How many words the pairs have, and those in the wrong keyword."""
    words = {(word, *sorted(wanted)): (wanted, other) for word, wanted, other in minimal_pairs()}
    wrong = []
    for (word, *_), (wanted, other) in words.items():
        entry = next(entry for entry in lexicon.pronounce(word) if not entry.is_weak)
        keys = {re.split("[+/]", key)[0] for key in entry.keys.split()}
        if not keys & wanted or keys & other:
            wrong.append(entry)
    return len(words), wrong


def checked(script: str, *arguments: str | Path) -> str:
    """The last line that one of the scoring scripts prints."""
    command = [sys.executable, SHARED / "checks" / script, *arguments]
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(command, env=os.environ | {"PATH": path}, capture_output=True, check=True)
    return done.stdout.decode().splitlines()[-1]


def britfone() -> str:
    return checked("britfone.py", next((SHARED / "data/britfone").glob("*.csv")))


def wiktionary(name: str, accent: str) -> str:
    """Agreement on the test words. Kinds of error were looked for among the others."""
    header, *rows = (SHARED / f"data/wiktionary/{name}.tsv").read_text("utf-8").splitlines(True)
    tested = (row for row in rows if zlib.crc32(row.partition("\t")[0].encode()) % 2)
    with TemporaryDirectory() as folder:
        path = Path(folder, f"{name}.tsv")
        path.write_text(header + "".join(tested), "utf-8")
        return checked("wiktionary.py", path, accent)


def broad(said: Said) -> str:
    """Without what CMUdict leaves out or marks at random: taps, weak vowels, marry and merry."""
    marked = (f"*{p}" if stress == 1 else p for p, stress in zip(*said[:2], strict=True))
    text = " " + " ".join(marked) + " "
    for old, new in (
        (r"(?<= )(i|uh|ii(?= \S))(?= )", "@"),
        (r"(?<= )@@r", "@"),
        (r"(?<=[ *])a(?= r )", "e"),
        (r"(?<=[ *])ii(?= r )", "i"),
        (r"(?<=ai|ow) @(?= r )", ""),
        (r"(?<= )d(?= )", "t"),
    ):
        text = re.sub(old, new, text)
    return text


def differing_from_cmudict(entries: list[Entry], cache: Path) -> tuple[int, list[str]]:
    cmudict = read_cmudict(Inputs(SHARED, cache).packaged("cmudict", "data/cmudict.dict"))
    gam = Transcriber.load("gam")
    strong = [e for e in entries if e.word in cmudict and e.rank == 1 and not e.is_weak]
    frequent = sorted(strong, key=lambda entry: -entry.frequency)[:FREQUENT]
    wrong = []
    for entry, forms in gam.pronounce([gam.lexicon.lookup(e.word)[0] for e in frequent], 1):
        phones, stresses = [], []
        for syllable in gam.accent.alphabet.syllables(forms[0][0]):
            stress = syllable.stress
            for phone in (p for name in syllable.phones for p in AS_CMUDICT.get(name, [name])):
                is_vowel = phone[0] in "aeiou@"
                phones.append(phone)
                stresses.append(stress * is_vowel)
                stress *= not is_vowel
        ours = broad(Said(tuple(phones), tuple(stresses)))
        if ours not in (theirs := list(map(broad, cmudict[entry.word]))):
            wrong.append(f"{entry.word}:{ours}|{theirs[0]}")
    return len(frequent), wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--errors", action="store_true", help="list the words that are wrong")
    parser.add_argument("--cache", type=Path, default=CHECKOUT / "build/lexicon")
    arguments = parser.parse_args()
    lexicon = Lexicon.load()
    entries = lexicon.entries()
    origins = Counter(map(origin, {entry.word for entry in entries}))
    print(f"headwords: {origins.total():,} in {len(entries):,} entries (target 120,000)")
    print("origins:", ", ".join(f"{name} {count:,}" for name, count in origins.most_common()))
    packed = sum(len(zlib.compress(path.read_bytes())) for path in DATA.iterdir() if path.is_file())
    print(f"lexicon and guesser, compressed as in the wheel: {packed / 1e6:.1f} MB (target 10)")
    total, wrong = misplaced(lexicon)
    print(f"minimal pairs: {1 - len(wrong) / total:.1%} of {total} words right (target 97%)")
    if SHARED.is_dir():
        print(f"rpx against Britfone: {britfone()} (target 94%; espeak-ng 90.1%)")
        for name, accent in WIKTIONARY.items():
            print(f"{accent} against Wiktionary, {name}: {wiktionary(name, accent)}")
    total, differing = differing_from_cmudict(entries, arguments.cache)
    print(
        f"gam against CMUdict, one of its sources: {1 - len(differing) / total:.1%} of the "
        f"{total:,} most frequent words agree in broad phones and main stress"
    )
    if arguments.errors:
        print(*wrong, *differing, sep="\n")


if __name__ == "__main__":
    main()
