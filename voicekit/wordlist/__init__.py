"""What a speaker records: diphone word-lists, and scripts of sentences."""

from voicekit.wordlist.output import write_wordlist
from voicekit.wordlist.prompts import Prompt
from voicekit.wordlist.script import Script, make_script
from voicekit.wordlist.selection import Row, WordList, make_wordlist

__all__ = ["Prompt", "Row", "Script", "WordList", "make_script", "make_wordlist", "write_wordlist"]
