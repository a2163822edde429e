"""The ways of laying out a corpus. Each module takes its own files from a `Listing`.

Some pair recordings with transcripts by name, and give utterances from `find`. The others read
lists, and give entries from `read`, which `lists.py` pairs with recordings.
"""
