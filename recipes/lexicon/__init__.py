"""Make the built-in keyword lexicon from open dictionaries: `python -m recipes.lexicon`."""
