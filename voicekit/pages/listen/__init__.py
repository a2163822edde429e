"""The page of a listening test. It needs only its `sounds/` folder, on a disk or any web host."""

from collections.abc import Mapping

from voicekit.pages import asset, styled
from voicekit.pages.report import embedded


def page(test: Mapping[str, object]) -> str:
    """`test` has the id, question, sentences and number of repeats, and nothing of the voices."""
    scripts = asset("listen/order.js") + asset("listen/page.js")
    return (
        f"{styled('listen/page.html')}<script>\nconst TEST={embedded(test)};\n{scripts}</script>\n"
    )
