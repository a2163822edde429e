"""Flaps and glottal stops against TIMIT's human coding: `python -m benchmarks.coded_t`.

Every t after a vowel or sonorant may be a t, a tap or a glottal stop, at the same rates everywhere.
A site is scored against the TIMIT label for t that it overlaps most.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.relabelling import DATA, hearings, relabel
from voicekit.formats import timit, tsv
from voicekit.output import write_text

RULE = "do_any_t"
ACCENT = f"""version = 1
parent = "gam"
scores = {{ do_taps = 0 }}
probabilities = {{ {RULE} = [0.33, 0.33, 0.34], do_d_tap = 0.5 }}
rules.{RULE}.cases = ["t -> t^ | ? | t / BeforeGlottal _ !Stress"]
rules.do_d_tap.cases = ["d -> t^ / Vowel|r _ #? Nucleus"]
"""
_CODED = {"t": "t", "tcl": "t", "dx": "t^", "q": "?"}

Sites = Mapping[str, Sequence[tuple[float, float, str]]]
"""By id: the start, end and chosen phone of each."""


def _pairs(sites: Sites) -> Iterator[tuple[str, str]]:
    for name, own in sites.items():
        if (path := DATA / "timit_labels" / f"{name}.phn").is_file():
            coded = [label for label in timit.read(path) if label.name in _CODED]
            for start, end, chosen in own:
                overlaps = [(min(end, c.end) - max(start, c.start), _CODED[c.name]) for c in coded]
                if (best := max(overlaps, default=(0, "")))[0] > 0:
                    yield best[1], chosen


def figures(sites: Sites) -> str:
    """For each phone, the mean of the hit rates where it is coded and where it is not."""
    pairs, lines = list(_pairs(sites)), []
    for phone, title in (("t^", "flaps"), ("?", "glottal stops")):
        counts = Counter((coded == phone, chosen == phone) for coded, chosen in pairs)
        hits = [(counts[b, b], counts[b, b] + counts[b, not b]) for b in (True, False)]
        mean = sum(right / count for right, count in hits) / 2
        lines.append(f"{title} {mean:.1%} ({', '.join(f'{a}/{b}' for a, b in hits)})")
    return "; ".join(lines)


def main() -> None:
    for title, options in hearings(__doc__):
        with TemporaryDirectory() as name:
            write_text(accent := Path(name, "any_t.toml"), ACCENT)
            relabel(DATA / "timit", Path(name, "out"), accent, *options)
            sites: dict[str, list[tuple[float, float, str]]] = {}
            for row in tsv.read(Path(name, "out", "variants.tsv")):
                if row["rule"] == RULE:
                    site = float(row["start"]), float(row["end"]), row["chosen"]
                    sites.setdefault(row["id"], []).append(site)
        print(f"{title:12}{figures(sites)}", flush=True)


if __name__ == "__main__":
    main()
