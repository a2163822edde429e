"""Whether reading time is linear in the text: `python -m benchmarks.text_scaling`.

Each kind of input is read at two lengths. Linear time gives a ratio near that of the lengths.
"""

import sys
import time
import warnings
from random import Random
from string import ascii_lowercase, printable

from voicekit.lexicon import Lexicon
from voicekit.text import read_aloud

SHORT, FACTOR = 1000, 10
# Quadratic time would give FACTOR squared.
LIMIT = 2 * FACTOR

REPEATED = {
    "prose": "Dr Ray read that on 3 May 1984 they'd paid £4.50 for 2 kg of it, etc. ",
    "one clause": "they read the record and use it to close ",
    "digits": "7",
    "decimals": "1.",
    "groups": "123,",
    "spaced groups": "123 ",
    "ranges": "1-",
    "sums": "1+",
    "times": "1:",
    "money": "$1",
    "letters and digits": "a1",
    "one letter": "a",
    "capitals": "X",
    "initials": "A.",
    "hyphens": "a-",
    "apostrophes": "a'",
    "quotes": "'em ",
    "hosts": "ab.",
    "addresses": "a@bc.",
    "schemes": "www.-",
    "dots": ".",
    "open brackets": "[",
    "brackets": "([{<",
    "braces": "a{*",
    "pronunciations": "cat{K AE1 T} ",
    "speakers": "Ann: 1. Go. ",
    "names": "Ann Lee ",
    "time stamps": "[00:01:23] ",
    "tags": "<x>a <i ",
    "emphasis": "*a ",
    "entities": "&amp;&a",
    "notes": "[a b] (c) ",
    "spaces": " ",
    "accents": "\u0301",
    "Chinese": "語",
}
RANDOM = {"one word": ascii_lowercase, "any ASCII": printable}


def seconds(name: str, size: int, lexicon: Lexicon, random: Random) -> float:
    """The best of three runs. Random text is drawn anew for each, so that no cache helps."""
    times = []
    for _ in range(3):
        units = random.choices(RANDOM[name], k=size) if name in RANDOM else [REPEATED[name]] * size
        text, start = "".join(units)[:size], time.process_time()
        read_aloud(text, lexicon)
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    warnings.simplefilter("ignore")
    lexicon, random, worst = Lexicon.load(), Random(1), 0.0
    print(f"{'input':20}{'µs a character':>16}{f'time for {FACTOR}x':>16}")
    for name in REPEATED | RANDOM:
        short, long = (seconds(name, size, lexicon, random) for size in (SHORT, SHORT * FACTOR))
        ratio = long / max(short, 1e-6)
        worst = max(worst, ratio)
        print(f"{name:20}{long / (SHORT * FACTOR) * 1e6:16.1f}{ratio:16.1f}")
    print(f"worst ratio {worst:.1f}; limit {LIMIT}")
    sys.exit(worst > LIMIT)


if __name__ == "__main__":
    main()
