"""What a browser shows."""

from pathlib import Path

__all__ = ["asset"]


def asset(name: str) -> str:
    """A template, stylesheet or script, by its path in this package."""
    return (Path(__file__).parent / name).read_text("utf-8")
