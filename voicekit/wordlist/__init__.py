"""Diphone word-lists that a speaker can record."""

from voicekit.wordlist.output import write_wordlist
from voicekit.wordlist.prompts import Prompt
from voicekit.wordlist.selection import Row, WordList, make_wordlist

__all__ = ["Prompt", "Row", "WordList", "make_wordlist", "write_wordlist"]
