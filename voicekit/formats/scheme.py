"""Strings as Festival's Scheme reads them."""

import re

STRING = r'"(?:[^"\\]|\\.)*+"'
_ATOM = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.+/-]*")
_ESCAPED = re.compile(r'\\([\\"n])')


def quote(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def atom(text: str) -> str:
    """Bare where that is safe, else quoted."""
    return text if _ATOM.fullmatch(text) else quote(text)


def unescape(text: str) -> str:
    return _ESCAPED.sub(lambda match: "\n" if match[1] == "n" else match[1], text)


def unquote(token: str) -> str:
    return unescape(token[1:-1]) if token.startswith('"') else token
