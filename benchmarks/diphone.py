"""A diphone voice from prompts that a synthesiser reads: python -m benchmarks.diphone

The reader is Festival's kal voice. Whisper hears 50 ARCTIC sentences from the new voice and
from its reader, which shows what the loop from word-list to voice loses.
"""

import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.recogniser import word_error
from benchmarks.relabelling import ROOT, arctic
from voicekit.formats import tsv
from voicekit.voice import Speaker


def main() -> None:
    sentences = [text for _, text in arctic("slt")[-50:]]
    with tempfile.TemporaryDirectory() as name:
        corpus, voice = Path(name, "corpus"), Path(name, "copy")
        recipe = [sys.executable, "-m", "recipes.diphone", str(corpus), str(voice)]
        options = ["--accent", "gam", "--compact", "--rehearse"]
        done = subprocess.run([*recipe, *options], cwd=ROOT, capture_output=True, text=True)
        if done.returncode not in (0, 3):
            sys.exit(done.stderr)
        rows = tsv.read(voice / "diphones.tsv")
        counts = Counter(row["status"] for row in rows).most_common()
        print(f"{len(rows)} diphones in {len({row['id'] for row in rows})} prompts:", end=" ")
        print(", ".join(f"{count} {status}" for status, count in counts))
        new = Speaker.of_voice(voice)
        for who, speaker in (("reader", Speaker(new.transcriber)), ("new voice", new)):
            texts = [(Path(name, f"{number}.wav"), text) for number, text in enumerate(sentences)]
            speaker.say_each(texts)
            print(f"word error of the {who}: {word_error(texts):.1f}%")


if __name__ == "__main__":
    main()
