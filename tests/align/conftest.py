from pathlib import Path

import pytest

from voicekit import align
from voicekit.accent import Transcriber, load_accent
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import load_audio

EXAMPLES = Path(__file__).parents[2] / "examples" / "corpus"


class Study:
    """A corpus that is prepared, to be trained on and aligned with any options."""

    def __init__(self, folder, corpus=EXAMPLES, accent="gla", count=None, texts=None, hand=None):
        self.accent = align.search_accent(load_accent(accent))
        self.transcriber = Transcriber.load(self.accent)
        self.items, self.lattices = {}, {}
        for number, u in enumerate(find_utterances(corpus)[:count]):
            samples, path = load_audio(u.audio), folder / str(number)
            lattice = align.search_lattice(self.transcriber, (texts or {}).get(u.id, u.text))
            align.prepare(path, samples, lattice, (hand or {}).get(u.id))
            self.items[u.id] = align.Item(path, u.speaker, len(samples) / align.RATE)
            self.lattices[u.id] = lattice

    def train(self, *arguments, **options):
        accents = {item.speaker: self.accent for item in self.items.values()}
        items = list(self.items.values())
        return align.train(items, accents, align.Options(**options), *arguments)

    def align(self, trained, name, **options):
        options = align.Options(**options)
        return align.align(self.items[name], self.lattices[name], trained, options)

    def label(self, **options):
        trained = self.train(**options)
        return {name: self.align(trained, name, **options) for name in self.items}


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    return lambda *arguments, **more: Study(tmp_path_factory.mktemp("study"), *arguments, **more)


@pytest.fixture(scope="session")
def examples(study):
    return study()


@pytest.fixture(scope="session")
def trained(examples):
    return examples.train()
