"""Festival and HTK voices in regional accents of English, from one keyword lexicon."""
