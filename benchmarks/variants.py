"""Whether `relabel` chooses the variants that were spoken: `python -m benchmarks.variants`.

espeak-ng reads the ARCTIC prompts, and says MOUTH, th, final t and wh either way at random.
It is the only test of `hw`; `benchmarks.hearing` has the figures for real speech.
"""

import argparse
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.relabelling import THESIS_SIZE, arctic, relabel
from voicekit.formats import prompts, tsv
from voicekit.output import write_text

VOICE = "en-gb-scotland"
ACCENT = """version = 1
parent = "edi"
scores = { do_glottal_stop = 0 }
rules.do_mouth.cases = ["ow -> uu"]
rules.do_final_t.cases = ["t -> ? / Vowel _ #"]
probabilities = { do_mouth = 0.5, do_th_fronting = 0.5, do_final_t = 0.5, do_hw_loss = 0.5 }
"""


class Variable(NamedTuple):
    rules: tuple[str, ...]
    """Its rule in the accent above, and in gla."""
    pattern: str
    """The standard form in espeak-ng's phonemes."""
    spoken: str
    keysymbols: tuple[str, str]


VARIABLES = {
    "MOUTH": Variable(("do_mouth", "conv_ouu"), "aU", "u:", ("ow", "uu")),
    "th": Variable(("do_th_fronting",), "T", "f", ("th", "f")),
    "final t": Variable(
        ("do_final_t", "do_glottal_stop"), r"(?<=[aeiouAEIOUV0:@])t$", "?", ("t", "?")
    ),
    "wh": Variable(("do_hw_loss",), "w#", "w", ("hw", "w")),
}
PLAIN = {"owr": "ow", "ur": "uu", "urr": "uu", "uuu": "uu"}
Truth = dict[tuple[str, str, str], str]
"""The keysymbol that was spoken, by utterance, word and variable."""


def espeak(voice: str, *arguments: object) -> str:
    command = ["espeak-ng", "-v", voice, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, text=True).stdout


def synthesise(folder: Path, texts: Sequence[str], seed: int = 0, voice: str = VOICE) -> Truth:
    """Make a corpus in which each word that has a site is spoken from its phonemes."""
    random, truth = Random(seed), {}
    sentences = [re.findall(r"[a-z']+|[,;.]", text.lower()) for text in texts]
    words = sorted({word for sentence in sentences for word in sentence if word.isalpha()})
    listed = espeak(VOICE, "-q", "-x", "".join(f"{word}, \n\n" for word in words))
    phonemes = dict(zip(words, listed.split(), strict=True))
    (folder / "wav").mkdir(parents=True)
    for number, sentence in enumerate(sentences):
        name, spoken = f"u{number:05}", []
        for word in sentence:
            said, is_site = phonemes.get(word, ""), False
            for title, variable in VARIABLES.items():
                if len(re.findall(variable.pattern, said)) == 1:
                    is_site, changed = True, random.random() < 0.5
                    said = re.sub(variable.pattern, variable.spoken, said) if changed else said
                    if sentence.count(word) == 1:
                        truth[name, word, title] = variable.keysymbols[changed]
            spoken.append(f"[[{said}]]" if is_site else word)
        text = re.sub(r" (?=[,;.])", "", " ".join(spoken))
        espeak(voice, "-w", folder / "wav" / f"{name}.wav", text)
    named = [(f"u{number:05}", text) for number, text in enumerate(texts)]
    write_text(folder / "utts.data", prompts.dumps(named))
    return truth


def choices(output: Path) -> Iterator[tuple[tuple[str, str, str], str]]:
    for row in tsv.read(output / "variants.tsv"):
        for title, variable in VARIABLES.items():
            if row["rule"] in variable.rules:
                yield (
                    (row["id"], row["word"].lower(), title),
                    PLAIN.get(row["chosen"], row["chosen"]),
                )


def marked(output: Path, truth: Truth) -> tuple[Counter[str], Counter[str]]:
    """For each variable, the sites at which the choice was right, and all sites."""
    chosen = dict(choices(output))  # of two sites in one word, the final one
    sites = [site for site in truth if site in chosen]
    return Counter(s[2] for s in sites if chosen[s] == truth[s]), Counter(s[2] for s in sites)


def shares(counts: Counter[str], totals: Counter[str]) -> str:
    each = ", ".join(f"{title} {counts[title]}/{totals[title]}" for title in sorted(totals))
    return f"{100 * counts.total() / totals.total():5.1f}% of {totals.total()} ({each})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--utterances", type=int, default=THESIS_SIZE)
    arguments = parser.parse_args()
    if not shutil.which("espeak-ng"):
        sys.exit("this benchmark needs espeak-ng")
    with TemporaryDirectory() as name:
        work, real = Path(name), arctic()[: arguments.utterances]
        truth = synthesise(work / "espeak", [text for _, text in real], arguments.seed)
        write_text(work / "either.toml", ACCENT)
        print("Right on espeak-ng (HTK: 96.6% at a 2 ms shift, 88.8% at 10 ms)")
        for accent in (work / "either.toml", Path("gla")):
            for options in ((), ("--accurate",), ("--flat-start",)):
                relabel(work / "espeak", work / "out", accent, *options)
                title = " ".join([accent.stem, *options])
                print(f"  {title:22}{shares(*marked(work / 'out', truth))}", flush=True)


if __name__ == "__main__":
    main()
