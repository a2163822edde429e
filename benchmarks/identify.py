"""How often `identify` finds a speaker's accent, and at what cost: `python -m benchmarks.identify`.

No speaker here is in the network's training, or in that of recipes/vowel_space.py.
"""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.relabelling import DATA, linked_corpus, relabel, timed
from recipes.vowel_space import HELD_OUT
from voicekit.corpus import find_utterances
from voicekit.corpus.audio import probe
from voicekit.formats import tsv
from voicekit.identify import Ranking, identify
from voicekit.identify.advice import better_than_default
from voicekit.identify.speakers import SECONDS
from voicekit.plan import Settings, make_plan

FAMILIES = {
    "Scottish": "edi gla abd1",
    "Irish": "bel dub ccl1",
    "North American": "gam can nyc nyc1 sca",
}
REST = "non-rhotic"
# The accents that count as right, by the first key that is in a speaker's name or birthplace. Where
# no accent is that of the place, as for Dundee or Leicester, it is those nearest to it.
PLACES = {
    "glasgow": "gla",
    "scot": "edi abd1",
    "northern ireland": "bel",
    "northernirish": "bel",
    "irish": "dub",
    "australia": "gau",
    "new zealand": "gnz",
    "southafrican": "saf",
    "canada": "can",
    "carolina": "sca gam",
    "texas": "sca gam",
    "dr5": "sca gam",
    "dr6": "nyc nyc1",
    "usa": "gam",
    "american": "gam",
    "dr": "gam",
    "birmingham": "bir",
    "dudley": "bir",
    "staffordshire": "bir",
    "leicester": "bir",
    "leeds": "lds lds1",
    "york": "lds lds1",
    "blackpool": "lds lds1",
    "chester": "liv",
    "english_p227": "lds lds1 ncl",
    "": "rpx ssb lon",
}


def family(accent: str) -> str:
    return next((name for name, codes in FAMILIES.items() if accent in codes.split()), REST)


def groups() -> dict[str, list[Path]]:
    vctk = [path for path in sorted((DATA / "speakers").iterdir()) if HELD_OUT.search(path.name)]
    return {
        "Accent Archive": sorted(p for p in (DATA / "accent_archive").iterdir() if p.is_dir()),
        "TIMIT": sorted((DATA / "timit").iterdir()),
        "VCTK": [*vctk, DATA / "vctk_p239"],
    }


def right_accents(speaker: Path) -> list[str]:
    rows = tsv.read(DATA / "accent_archive" / "speakers.tsv")
    place = next((row["birthplace"] for row in rows if row["speaker"] == speaker.name), "")
    words = place or speaker.name
    return next(codes for key, codes in PLACES.items() if key in words).split()


def summary(results: Sequence[tuple[list[str], Ranking]]) -> str:
    families = Counter(family(right[0]) for right, _ in results)
    found = Counter(f for right, r in results if (f := family(right[0])) == family(best(r)))
    single = sum(best(ranking) in right for right, ranking in results)
    level = sum(any(m.accent in right for m in ranking.level) for right, ranking in results)
    verdicts = Counter(ranking.verdict for _, ranking in results)
    return (
        f"{len(results)} speakers; family {found.total()} "
        f"({', '.join(f'{name} {found[name]}/{count}' for name, count in families.items())}); "
        f"accent {single}; accent best or level {level}; {dict(verdicts)}"
    )


def best(ranking: Ranking) -> str:
    return ranking.matches[0].accent


def accuracy() -> None:
    settings, hints = Settings(jobs=1), Counter[tuple[bool, bool]]()
    for title, speakers in groups().items():
        results = [(right_accents(path), identify(path, settings)[0]) for path in speakers]
        print(f"{title}: {summary(results)}")
        for path, (right, ranking) in zip(speakers, results, strict=True):
            if family(best(ranking)) != family(right[0]):
                print(f"  {path.name}: {best(ranking)}, {ranking.verdict}")
            hint = better_than_default(make_plan(path, settings), settings)
            hints[family(right[0]) == "Scottish", bool(hint)] += 1
    for title, is_scot in (("Scots", True), ("others", False)):
        count = hints[is_scot, True]
        print(f"relabel doubts the default for {count} of {count + hints[is_scot, False]} {title}")


def speed(work: Path) -> None:
    """Both commands are given a corpus that is just one sample long."""
    said, seconds = [], 0.0
    for utterance in find_utterances(DATA / "vctk_p239"):
        if utterance.audio and seconds < SECONDS:
            said.append((utterance.audio, utterance.text))
            seconds += probe(utterance.audio).seconds
    corpus = linked_corpus(work / "corpus", said)
    own = timed("voicekit", "identify", corpus, "--jobs", 1).processor
    peer = relabel(corpus, work / "labels", "rpx", "--jobs", 1).processor
    print(f"processor time: identify {own:.1f} s, relabel {peer:.1f} s, ratio {own / peer:.2f}")


def main() -> None:
    accuracy()
    with TemporaryDirectory() as work:
        speed(Path(work))


if __name__ == "__main__":
    main()
