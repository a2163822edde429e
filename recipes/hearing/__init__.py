"""Trains the two networks that hear phones: `python -m recipes.hearing`."""
