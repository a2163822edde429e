"""Train the guesser's network and the letter trees from the built-in lexicon."""

import argparse

from threadpoolctl import threadpool_limits

from recipes.guesser.fit import Settings, fit
from recipes.guesser.words import HELD_OUT, held_out_words, training_words
from voicekit.lexicon import Lexicon
from voicekit.lexicon.guesser.letters import NETWORK, TREES
from voicekit.output import write_text
from voicekit.p2p.model import Kind
from voicekit.p2p.store import write_model
from voicekit.p2p.train import learn

TREE_FEATURES = [f"source{offset:+}" for offset in (1, -1, 2, -2, 3, -3, 4)]
TREE_COST = 2.2  # pruned harder than held-out words advise, to keep the Scheme small


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--epochs", type=int, default=Settings().epochs)
    settings = Settings(epochs=parser.parse_args().epochs)
    entries = Lexicon.load().entries()
    held = held_out_words(entries)
    words = training_words(entries, held)
    print(f"{len(words):,} training words, {len(held):,} held out", flush=True)
    # The matrices are too small for more threads to help.
    with threadpool_limits(1):
        network = fit([(word.word, word.alignment.chunks) for word in words], settings)
    network.write(NETWORK)
    write_text(HELD_OUT, "".join(f"{word}\n" for word in sorted(held)))
    write_model(TREES, learn(words, Kind.LETTERS, TREE_FEATURES, TREE_COST))


if __name__ == "__main__":
    main()
