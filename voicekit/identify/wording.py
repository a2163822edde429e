"""Rankings as a table, and in words."""

from collections.abc import Iterable, Iterator

from voicekit.formats import tsv
from voicekit.identify.ranking import Ranking

_COLUMNS = "speaker", "accent", "name", "score", "verdict", "evidence"
_MOST_SHOWN = 5


def table(rankings: Iterable[Ranking]) -> Iterator[str]:
    """Lines of TSV. Only the best accent and those that are level with it have a verdict."""
    rows = (
        (
            ranking.speaker,
            match.accent,
            match.name,
            round(match.score, 1) + 0.0,  # never -0.0
            ranking.verdict if place < len(ranking.level) else "",
            "; ".join(map(str, match.evidence[:_MOST_SHOWN])),
        )
        for ranking in rankings
        for place, match in enumerate(ranking.matches)
    )
    return tsv.lines(_COLUMNS, rows)


def conclusion(ranking: Ranking) -> str:
    """One line, which starts with the speaker's name if there is one."""
    if not ranking.matches:
        return about(ranking, f"no recording could be used: {''.join(ranking.problems[:1])}.")
    best, *level = ranking.level
    named = f"{best.accent} ({best.name})"
    others = f", level with {', '.join(match.accent for match in level)}" if level else ""
    sample = f"{ranking.words} word{'s' * (ranking.words > 1)} in {ranking.seconds:.0f} s"
    if ranking.verdict == "too little speech":
        return about(ranking, f"too little speech to tell ({sample}); the best guess is {named}.")
    if ranking.verdict == "poor fit":
        return about(ranking, f"no accent fits well ({sample}); the nearest is {named}{others}.")
    return about(ranking, f"the best fit is {named}{others} ({sample}).")


def report(ranking: Ranking) -> Iterator[str]:
    """The conclusion, and then the evidence."""
    yield conclusion(ranking)
    for best in ranking.matches[:1]:
        yield from (f"  for: {each}" for each in best.evidence[:_MOST_SHOWN])
        if ranking.verdict == "poor fit":
            yield from (f"  against: {each}" for each in ranking.doubts[:_MOST_SHOWN])
        for problem in ranking.problems[:1]:
            more = len(ranking.problems) - 1
            yield f"  passed over: {problem}" + f" (and {more} more)" * bool(more)


def about(ranking: Ranking, remark: str) -> str:
    return f"{ranking.speaker}: {remark}" if ranking.speaker else remark[0].upper() + remark[1:]
