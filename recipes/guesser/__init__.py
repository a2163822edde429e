"""Trains the models that guess unknown words: `python -m recipes.guesser`."""
