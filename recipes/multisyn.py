"""Build a Festival Multisyn unit-selection voice from a corpus. A rerun keeps what was finished."""

from argparse import Namespace

from recipes import voices


def build(given: Namespace) -> int:
    voices.build(given, "multisyn")
    return 0


if __name__ == "__main__":
    corpus = "recordings and transcripts, or a folder that `voicekit relabel` wrote"
    voices.run(voices.options("multisyn", __doc__, corpus), build)
