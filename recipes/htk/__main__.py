"""Label a corpus with HTK, then build its Festival utterances. A rerun goes on where it stopped."""

import sys
from argparse import ArgumentParser
from pathlib import Path

from recipes.htk.label import label
from voicekit import cli
from voicekit.errors import VoicekitError
from voicekit.relabel import Settings


def main() -> None:
    parser = ArgumentParser(prog="python -m recipes.htk", description=__doc__)
    add = parser.add_argument
    add("corpus", type=Path)
    add("output", type=Path, help="the folder for lab/ and utt/")
    add("--accent", "-a", help="a code or a file; else as for `voicekit relabel`")
    add("--lexicon", type=Path, help="a lexicon to use in place of the built-in one")
    add("--addenda", type=Path, action="append", default=[], help="entries to add or correct")
    add("--configs", type=Path, help="a changed copy of htk_configs/")
    add("--prior-weight", type=float, default=0.0, help="0, the default, is likelihood alone")
    add("--multisyn-only", action="store_true", help="stop at the labels of the Multisyn schedule")
    add("--force", action="store_true", help="replace files that you have edited")
    given = parser.parse_args()
    try:
        names = ("accent", "lexicon", "addenda", "prior_weight", "force")
        settings = Settings(**{name: getattr(given, name) for name in names})
        failed = label(given.corpus, given.output, settings, not given.multisyn_only, given.configs)
    except (VoicekitError, OSError) as error:
        sys.exit(f"recipes.htk: {error}")
    for name, reason in failed.items():
        print(f"recipes.htk: {name} failed: {reason}", file=sys.stderr)
    if not given.multisyn_only:
        options = [(name, getattr(given, name)) for name in ("corpus", "accent", "lexicon")]
        options += [("addenda", path) for path in given.addenda]
        arguments = [f"--{name}={value}" for name, value in options if value]
        try:
            cli.main(["utts", *arguments, *["--force"] * given.force, "--", str(given.output)])
        except SystemExit as stop:
            if stop.code:
                raise
    sys.exit(3 if failed else 0)


if __name__ == "__main__":
    main()
