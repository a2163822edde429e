"""One reader and one writer for each outside format.

In each module `read` takes a path, and `dumps` gives text or bytes for `voicekit.output` to write.
"""
