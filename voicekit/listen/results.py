"""A test's results as tables."""

import warnings
from collections import Counter
from collections.abc import Iterable

from voicekit.errors import VoicekitWarning
from voicekit.files import StrPath
from voicekit.formats import tsv
from voicekit.listen.plot import plot
from voicekit.listen.score import COUNTS, Listener, Results
from voicekit.listen.statistics import Preference, sign_test
from voicekit.output import OutputFolder

_STATISTICS = ("percent", "low", "high", "p", "p_corrected", "chi_squared", "chi_squared_p")


def preference_table(preferences: Iterable[Preference]) -> str:
    rows = (
        (
            *one[:4],
            *(f"{100 * share:.1f}" for share in (one.share, *one.interval)),
            *(f"{p:.3g}" for p in (one.p, one.p_corrected)),
            f"{one.chi_squared:.3f}",
            f"{one.chi_squared_p:.3g}",
        )
        for one in preferences
    )
    return tsv.dumps((*COUNTS, *_STATISTICS), rows)


def write_results(results: Results, output: StrPath, force: bool = False) -> None:
    """Write the tables and `preferences.svg` in the folder `output`."""
    files = {
        "preferences.tsv": preference_table([*results.pairs, *results.groups]),
        "preferences.svg": plot([*results.pairs, *results.groups]),
        "voices.tsv": _voice_table(results.pairs),
    }
    if results.listeners:
        listeners = (
            (*one, f"{sign_test(one.consistent, one.inconsistent):.3g}")
            for one in results.listeners
        )
        sentences = ((text, *pair[:4]) for text, pair in results.sentences)
        files |= {
            "by_listener.tsv": preference_table(results.by_listener),
            "listeners.tsv": tsv.dumps((*Listener._fields, "p"), listeners),
            "sentences.tsv": tsv.dumps(("sentence", *COUNTS), sentences),
        }
    with OutputFolder(output, force, owner="results") as folder:
        for name, content in files.items():
            folder.write(name, content)
        folder.prune()
        for message in folder.warnings():
            warnings.warn(message, VoicekitWarning, stacklevel=2)


def _voice_table(pairs: Iterable[Preference]) -> str:
    chosen, offered = Counter[str](), Counter[str]()
    for pair in pairs:
        chosen.update({pair.a: pair.a_chosen, pair.b: pair.b_chosen})
        offered.update({pair.a: pair.total, pair.b: pair.total})
    rows = ((voice, count, offered[voice]) for voice, count in chosen.most_common())
    return tsv.dumps(("voice", "chosen", "offered"), rows)
