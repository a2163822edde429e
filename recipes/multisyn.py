"""Build a Festival Multisyn unit-selection voice from a corpus. A rerun keeps what was finished."""

from argparse import Namespace

from recipes import voices
from voicekit.cli.options import say
from voicekit.voice.multisyn import build_multisyn


def build(given: Namespace) -> int:
    # Phone labels and Festival utterances, with the variants that the speaker used.
    folder = voices.labelled(given)
    # Pitch marks, LPC and join features; then the lexicon, at the speaker's own rates.
    built = build_multisyn(folder)
    size = f"{built.utterances} recordings, {built.seconds / 60:.1f} min"
    say(f"Built {folder.name}: {size}, {built.diphones} diphone types.")
    voices.say_how_to_hear(built.voice)
    return 0


if __name__ == "__main__":
    corpus = "recordings and transcripts, or a folder that `voicekit relabel` wrote"
    voices.run(voices.options("multisyn", __doc__, corpus), build)
