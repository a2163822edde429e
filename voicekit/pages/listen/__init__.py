"""The page of a listening test. It needs only its `sounds/` folder, on a disk or any web host."""

from collections.abc import Mapping

from voicekit.pages import asset, embedded, styled

_ALLOWED = "script-src 'unsafe-inline'; media-src 'self' file:"


def page(test: Mapping[str, object]) -> str:
    """`test` has the id, question, sentences and number of repeats, and nothing of the voices."""
    start = styled("listen/page.html", "Listening test", _ALLOWED)
    scripts = asset("listen/order.js") + asset("listen/page.js")
    return f"{start}<script>\nconst TEST={embedded(test)};\n{scripts}</script>\n"
