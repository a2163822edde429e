"""How long a correction takes in `review`: python -m benchmarks.reviewing [UTTERANCES]

The peer is the way to the same result without it: to run `relabel` again with the saved model.
Times are of the processor, in one process.
"""

import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks.relabelling import THESIS_SIZE, arctic, linked_corpus
from voicekit.plan import Settings
from voicekit.relabel import relabel
from voicekit.review import view
from voicekit.review.editor import Editor


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    utterances = arctic()[: int(sys.argv[1]) if sys.argv[1:] else THESIS_SIZE]
    with tempfile.TemporaryDirectory() as folder:
        corpus = linked_corpus(Path(folder, "corpus"), utterances)
        output = relabel(corpus, Settings(accent="gam", jobs=1)).output
        editor = Editor(output)
        editor.warm_up()
        stretches = list(editor.results().stretches.values())[:7]

        def shown(edit: Callable[[], None], key: str) -> None:
            """With all that the page asks for afterwards."""
            edit()
            view.rows(editor.results())
            view.labels(editor.labelling(key))

        edits: dict[str, list[Callable[[], None]]] = {
            "A text": [partial(editor.retype, s.key, f"{s.text} A.") for s in stretches],
            "A pronunciation": [partial(editor.pronounce, s.key, 2, "AH1 V") for s in stretches],
            "A boundary": [partial(editor.move_boundary, s.key, 0, 0.1) for s in stretches],
        }
        times = {
            title: median(
                seconds(partial(shown, edit, stretches[n].key)) for n, edit in enumerate(each)
            )
            for title, each in edits.items()
        }
        model = shutil.copytree(output / "model", Path(folder, "model"))
        again = Settings(accent="gam", jobs=1, model=model, force=True)
        peer = seconds(partial(relabel, corpus, again))
    print(f"{len(utterances)} utterances; `relabel --model` again takes {peer:.1f} s")
    for title, own in times.items():
        print(f"  {title:18}{1000 * own:5.0f} ms, {peer / own:4.0f} times as fast")


if __name__ == "__main__":
    main()
