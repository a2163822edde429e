"""Train the guesser's network and the letter trees from the built-in lexicon."""

import argparse
import time

from threadpoolctl import threadpool_limits

from recipes.guesser.fit import Settings, fit
from recipes.guesser.words import training_words
from voicekit.lexicon import Lexicon
from voicekit.lexicon.guesser.letters import NETWORK, TREES
from voicekit.p2p.model import Kind
from voicekit.p2p.store import write_model
from voicekit.p2p.train import learn

TREE_FEATURES = [f"source{offset:+}" for offset in (1, -1, 2, -2, 3, -3, 4)]
TREE_COST = 2.2  # a third of the size at which the trees are most accurate


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--epochs", type=int, default=Settings().epochs)
    settings = Settings(epochs=parser.parse_args().epochs)
    words = training_words(Lexicon.load().entries())
    print(f"{len(words):,} training words", flush=True)
    write_model(TREES, learn(words, Kind.LETTERS, TREE_FEATURES, TREE_COST))
    # The matrices are too small for more threads to help.
    with threadpool_limits(1):
        epochs = fit([(word.word, word.alignment.chunks) for word in words], settings)
        for epoch, (loss, network) in enumerate(epochs, 1):
            print(f"epoch {epoch}: loss {loss:.4f} after {time.process_time():.0f} s", flush=True)
            if epoch == settings.epochs:
                network.write(NETWORK)


if __name__ == "__main__":
    main()
