"""What a browser shows."""

from pathlib import Path

__all__ = ["asset", "styled"]


def asset(name: str) -> str:
    """A template, stylesheet or script, by its path in this package."""
    return (Path(__file__).parent / name).read_text("utf-8")


def styled(template: str) -> str:
    """A template with the one stylesheet in place of its `/* style.css */`."""
    return asset(template).replace("/* style.css */", asset("style.css"))
