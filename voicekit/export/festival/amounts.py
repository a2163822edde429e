"""The words of dates, times and money for festival/voicekit_amounts.scm, from voicekit's reader."""

from collections.abc import Iterable, Iterator

from voicekit.accent import Transcriber
from voicekit.text import normalize, numerals
from voicekit.text.ways import first

_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_SCALES = "k m b bn mn tn thousand million billion trillion".split()


def amount_tables(
    transcriber: Transcriber, units: Iterable[str]
) -> Iterator[tuple[str, dict[str, list[str]]]]:
    american = transcriber.accent.american

    def read(text: str) -> list[str]:
        return normalize(text, transcriber.lexicon, american=american).split()

    def short_forms(names: list[str], before: str) -> dict[str, list[str]]:
        """Those starts of the names that the reader takes for them."""
        starts = {name[:size]: name for name in names for size in (3, 4, 5, len(name))}
        return {
            key: [name] for key, name in starts.items() if read(key.title() + before)[0] == name
        }

    # 2000-05-01 is "may first" or "the first of may", and then the year.
    dates = (read(f"2000-{number:02}-01") for number in range(1, 13))
    months = [max(date[:-2], key=lambda word: word not in ("the", "first", "of")) for date in dates]
    numbered = {str(number): [month] for number, month in enumerate(months, 1)}
    yield "months", short_forms(months, " 1990") | numbered
    yield "weekdays", short_forms(_WEEKDAYS, " 1 Jan")
    yield "days", {str(day): numerals.ordinal(day).split() for day in range(1, 32)}
    years = {str(year): first(numerals.year(year, american)).split() for year in range(1001, 2100)}
    yield "years", years | {f"{year % 100:02}": years[str(year)] for year in range(1950, 2050)}
    yield "hours", {str(hour): read(f"{hour}:00") for hour in range(25)}
    yield "scales", {scale: read(f"$2{scale}")[1:2] for scale in _SCALES}
    # Some units are words too. The reader takes "5 mm" for a measure, but not "5 in".
    words = (unit for unit in units if unit.lower() in transcriber.lexicon)
    yield "sure_units", {unit: ["t"] for unit in words if read(f"5 {unit} of")[1] != unit.lower()}
    operators = {"^": "^", "*": "*", "<=": "≤", ">=": "≥", "!=": "≠"}
    yield "operators", {mark: read(f"2 {sign} 4 = 8")[1:-3] for mark, sign in operators.items()}
    fractions = [f"{top}/{bottom}" for bottom in range(2, 11) for top in range(1, bottom)]
    yield "fractions", {each: read(each) for each in fractions}
    yield "last_fractions", {each: read(f"1 {each}")[2:] for each in fractions if each[0] == "1"}
