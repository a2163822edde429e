"""Whether finding a corpus takes linear time: `python -m benchmarks.finding [UTTERANCES]`.

Each layout is written at two sizes, with empty recordings, since finding opens none. The peer is
the least that any reader must do: list the folder with os.walk, and read each text file.
"""

import json
import os
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from voicekit.corpus import find_corpus

LARGE, FACTOR = 100_000, 10
# Quadratic time would give FACTOR squared.
LIMIT = 2 * FACTOR
TEXT = "The quick brown fox jumps over the lazy dog, twice."

Files = Iterator[tuple[str, str]]
"""For utterance `n`: each file, and a line to add to it."""


def beside(n: int) -> Files:
    yield from ((f"s{n // 400}/{n}.wav", ""), (f"s{n // 400}/{n}.txt", TEXT))


def ljspeech(n: int) -> Files:
    yield from ((f"wavs/{n}.wav", ""), ("metadata.csv", f"{n}|{TEXT}|{TEXT}"))


def vctk(n: int) -> Files:
    yield from ((f"wav48/p{n // 400}/{n}.wav", ""), (f"txt/p{n // 400}/{n}.txt", TEXT))


def librispeech(n: int) -> Files:
    folder, chapter = f"train/{n // 200}/{n // 50}", f"{n // 200}-{n // 50}"
    yield f"{folder}/{chapter}-{n}.flac", ""
    yield f"{folder}/{chapter}.trans.txt", f"{chapter}-{n} {TEXT}"


def common_voice(n: int) -> Files:
    header = "" if n else "client_id\tpath\tsentence\n"
    yield from ((f"clips/{n}.mp3", ""), ("validated.tsv", f"{header}{n // 10}\t{n}.mp3\t{TEXT}"))


def kaldi(n: int) -> Files:
    yield from ((f"sound/{n}.wav", ""), ("data/wav.scp", f"u{n} sound/{n}.wav"))
    yield from (("data/text", f"u{n} {TEXT}"), ("data/utt2spk", f"u{n} s{n // 400}"))


def nemo(n: int) -> Files:
    record = {"audio_filepath": f"/moved/audio/{n}.wav", "text": TEXT}
    yield from ((f"audio/{n}.wav", ""), ("manifest.json", json.dumps(record)))


def subtitles(n: int) -> Files:
    clock = f"00:{n % 600 // 10:02}:{n % 10}"
    yield f"{n // 600}.wav", ""
    yield f"{n // 600}.srt", f"{n}\n{clock},000 --> {clock},900\n{TEXT}\n"


LAYOUTS = (beside, ljspeech, vctk, librispeech, common_voice, kaldi, nemo, subtitles)


def lay_out(root: Path, layout: Callable[[int], Files], count: int) -> None:
    files: dict[str, list[str]] = {}
    for n in range(count):
        for name, line in layout(n):
            files.setdefault(name, []).append(line and f"{line}\n")
    for folder in {name.rpartition("/")[0] for name in files}:
        (root / folder).mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        (root / name).write_bytes("".join(lines).encode())


def bare_reading(root: Path) -> None:
    for folder, _, names in os.walk(root):
        for name in names:
            if not name.endswith((".wav", ".flac", ".mp3")):
                Path(folder, name).read_text("utf-8").splitlines()


def seconds(layout: Callable[[int], Files], count: int) -> tuple[float, float]:
    """The processor time of finding, and of the peer."""
    with tempfile.TemporaryDirectory() as folder:
        lay_out(root := Path(folder), layout, count)
        start = time.process_time()
        bare_reading(root)
        middle = time.process_time()
        found = find_corpus(root).utterances
        end = time.process_time()
    assert sum(len(each.spans) or 1 for each in found if not each.problem) == count
    return end - middle, middle - start


def main() -> None:
    count, worst = int(sys.argv[1]) if sys.argv[1:] else LARGE, 0.0
    print(f"{'layout':14}{f'{count:,}':>10}{'times the peer':>16}{f'time for {FACTOR}x':>16}")
    for layout in LAYOUTS:
        (small, _), (large, peer) = seconds(layout, count // FACTOR), seconds(layout, count)
        worst = max(worst, large / small)
        print(f"{layout.__name__:14}{large:8.1f} s{large / peer:16.1f}{large / small:16.1f}")
    print(f"worst ratio {worst:.1f}; limit {LIMIT}")
    sys.exit(worst > LIMIT)


if __name__ == "__main__":
    main()
