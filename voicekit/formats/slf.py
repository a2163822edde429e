"""HTK's standard lattice format, with words on the nodes, as `HVite -w` reads it."""

import re
from typing import NamedTuple

from voicekit.errors import InputError
from voicekit.files import StrPath, read_lines, unescape
from voicekit.formats import htk_text
from voicekit.formats.lines import parse_each
from voicekit.formats.numbers import number

NULL = "!NULL"
"""The word of a node that only joins links."""

_FIELD = re.compile(r'\s*+(\w++)=("(?:[^"\\]|\\.)*+"|(?:[^\s\\]|\\.)++)', re.ASCII)
_SHORT = {"NODES": "N", "LINKS": "L", "WORD": "W", "START": "S", "END": "E", "language": "l"}


class Link(NamedTuple):
    start: int
    end: int
    log_probability: float = 0.0


class Network(NamedTuple):
    words: list[str]
    links: list[Link]


def read(path: StrPath) -> Network:
    sizes: dict[str, int] = {}
    words: dict[int, str] = {}
    links: dict[int, Link] = {}

    def parse(line: int, text: str) -> None:
        fields, at = {}, 0
        while match := _FIELD.match(text, at):
            fields[_SHORT.get(match[1], match[1])], at = match[2], match.end()
        if at < len(text):
            raise InputError(path, f"{text[at:].strip()[:40]} is not a field such as W=word", line)

        def whole(name: str) -> int:
            if not ((value := fields.get(name, "")).isdecimal() and len(value) < 10):
                raise InputError(path, f"{name}= needs a whole number", line)
            return int(value)

        if "I" in fields:
            word = fields.get("W", NULL)
            words[whole("I")] = unescape(word[1:-1] if word[0] == '"' else word)
        elif "J" in fields:
            if "W" in fields:
                raise InputError(path, "words on links are not read; put them on nodes", line)
            score = number(fields.get("l", "0"), "the log probability", path, line)
            links[whole("J")] = Link(whole("S"), whole("E"), score)
        else:
            sizes.update({name: whole(name) for name in "NL" if name in fields})

    parse_each(read_lines(path, comments=("#",)), parse)
    for name, found in (("N", words), ("L", links)):
        if sizes.get(name) != len(found) or max(found, default=-1) >= len(found):
            raise InputError(path, f"is cut short or is not a lattice: {name}= is wrong or absent")
    if any(max(link.start, link.end) >= len(words) for link in links.values()):
        raise InputError(path, "a link names a node that is not there")
    return Network([words[n] for n in sorted(words)], [links[n] for n in sorted(links)])


def dumps(network: Network) -> str:
    words, links = network
    lines = [f"VERSION=1.0\nN={len(words)} L={len(links)}\n"]
    lines += (f"I={n} W={htk_text.quote(word)}\n" for n, word in enumerate(words))
    lines += (f"J={n} S={a} E={b} l={score:.6f}\n" for n, (a, b, score) in enumerate(links))
    return "".join(lines)
