"""Festival voices from labelled recordings, built with Festival and the Speech Tools."""
