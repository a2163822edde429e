"""What a browser shows."""

import json
from pathlib import Path

__all__ = ["asset", "embedded", "styled"]


def asset(name: str) -> str:
    """A template, stylesheet or script, by its path in this package."""
    return (Path(__file__).parent / name).read_text("utf-8")


def styled(body: str, title: str, allowed: str) -> str:
    """The template `body` under the one head and stylesheet.

    `allowed` is what the page may load, as a Content-Security-Policy says it. It can load no more.
    """
    head = asset("head.html").format(title=title, allowed=allowed, style=asset("style.css"))
    return head + asset(body)


def embedded(value: object) -> str:
    """JSON that cannot end the script element that holds it."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
