"""Labelling a corpus with the pronunciations that its speakers used. See `pipeline.relabel`."""
