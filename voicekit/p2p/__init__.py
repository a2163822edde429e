"""Aligning symbol strings, and learning from them to rewrite one kind of string as another."""
