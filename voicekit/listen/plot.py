"""Preferences as an SVG picture: a dot and an interval for each comparison."""

from collections.abc import Iterator, Sequence
from html import escape

from voicekit.listen.statistics import Preference

SIGNIFICANCE = 0.05
_AXIS, _ROW, _TOP, _GAP = 420, 32, 64, 14
_LETTER = 8.2
"""A generous width for one letter, in pixels."""
_INK, _QUIET, _LINE, _ACCENT = "#1c2330", "#5f6a7a", "#dde1e7", "#2457c5"


def plot(preferences: Sequence[Preference]) -> str:
    """The dot lies towards the voice that was chosen more."""
    left = round(_LETTER * max(len(_side(one.a, one.a_chosen)) for one in preferences)) + 2 * _GAP
    right = round(_LETTER * max(len(_side(one.b, one.b_chosen)) for one in preferences)) + 2 * _GAP
    width, bottom = left + _AXIS + right + 100, _TOP + _ROW * len(preferences)
    middle = left + _AXIS / 2
    parts = [
        f'<rect width="{width}" height="{bottom + 76}" fill="#fff"/>',
        _text(middle, 28, "Which voice was preferred", "middle", bold=True),
        _text(width - _GAP, _TOP - 8, "corrected p", "end", _QUIET),
        _text(middle, bottom + 42, "Share of choices, with its 95% interval", "middle", _QUIET),
        _text(middle, bottom + 60, f"A filled dot has p < {SIGNIFICANCE}", "middle", _QUIET),
    ]
    for percent in (0, 25, 50, 75, 100):
        x, colour = left + _AXIS * percent / 100, _QUIET if percent == 50 else _LINE
        parts.append(f'<path d="M{x} {_TOP - 8}V{bottom}" stroke="{colour}"/>')
        parts.append(_text(x, bottom + 18, f"{max(percent, 100 - percent)}%", "middle", _QUIET))
    for number, one in enumerate(preferences):
        parts += _row(one, left, _TOP + _ROW * (number + 0.5), width)
    size = f'width="{width}" height="{bottom + 76}" viewBox="0 0 {width} {bottom + 76}"'
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    )
    return "\n".join([head, *parts, "</svg>\n"])


def _row(one: Preference, left: int, y: float, width: int) -> Iterator[str]:
    dot, low, high = (round(left + _AXIS * (1 - share), 1) for share in (one.share, *one.interval))
    clear = one.p_corrected < SIGNIFICANCE
    colour, fill = (_ACCENT, _ACCENT) if clear else (_QUIET, "#fff")
    a_wins, b_wins = clear and one.share > 0.5, clear and one.share < 0.5
    yield _text(left - _GAP, y + 4, _side(one.a, one.a_chosen), "end", bold=a_wins)
    yield _text(left + _AXIS + _GAP, y + 4, _side(one.b, one.b_chosen), "start", bold=b_wins)
    yield _text(width - _GAP, y + 4, f"{one.p_corrected:.2g}", "end", colour)
    yield f'<path d="M{low} {y}H{high}" stroke="{colour}" stroke-width="2"/>'
    yield f'<circle cx="{dot}" cy="{y}" r="5" fill="{fill}" stroke="{colour}" stroke-width="2"/>'


def _side(name: str, count: int) -> str:
    return f"{name} ({count})"


def _text(x: float, y: float, text: str, anchor: str, fill: str = _INK, bold: bool = False) -> str:
    style = f'text-anchor="{anchor}" fill="{fill}"' + (' font-weight="bold"' if bold else "")
    printable = "".join(filter(str.isprintable, text))  # XML has no way to write the rest
    return f'<text x="{x}" y="{y}" {style}>{escape(printable)}</text>'
