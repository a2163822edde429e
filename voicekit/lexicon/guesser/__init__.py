"""The parts of `lexicon.guess`: known morphemes, the letter-to-keysymbol models, and syllables."""
