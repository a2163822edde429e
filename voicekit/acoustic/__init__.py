"""Features, hidden Markov models, training and search. Nothing here knows any phonology."""
