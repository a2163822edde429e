"""Labelling a corpus with the user's own HTK. See docs/htk.md."""
