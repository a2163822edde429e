"""Build the lexicon and its companion files."""

import argparse
import gc
import hashlib
import pickle
import sys
from itertools import chain
from pathlib import Path

from recipes.lexicon.assemble import Assembler
from recipes.lexicon.attested import Attested
from recipes.lexicon.datafiles import rows, word_lists
from recipes.lexicon.forms import AMERICAN, BRITISH, Form
from recipes.lexicon.inputs import Inputs
from recipes.lexicon.regional import HEADER, changes, exceptions
from recipes.lexicon.sources import Sources
from recipes.lexicon.validity import refuse_impossible
from voicekit.errors import VoicekitError
from voicekit.lexicon.builtin import DATA
from voicekit.output import write_text
from voicekit.phonology.wellformed import check_notation

HERE = Path(__file__).parent
# The modules that decide the attested forms. Their text is the key of the cache.
_STAGE = (
    "attested counterpart endings forms keywords pairing respelling slips sources spelling stress "
    "tags vowels weak"
)


def attested_forms(sources: Sources, cache: Path) -> dict[str, list[Form]]:
    code = b"".join((HERE / f"{name}.py").read_bytes() for name in _STAGE.split())
    code += " ".join(sorted(word_lists("omitted.txt")["homographs"])).encode()
    code += " ".join(rows("stressing_endings.txt")).encode()
    path = cache / f"attested-{hashlib.sha256(code).hexdigest()[:16]}.pickle"
    if not path.exists():
        path.write_bytes(pickle.dumps(Attested(sources).forms()))
    forms: dict[str, list[Form]] = pickle.loads(path.read_bytes())
    return forms


def build(readlex: Path, cache: Path, output: Path) -> None:
    sources = Sources.read(Inputs(readlex, cache))
    assembler = Assembler(sources)
    assembler.build(attested_forms(sources, cache))
    forms = assembler.forms
    own = ((word, form, (BRITISH, AMERICAN)) for word in forms for form in forms[word])
    regional = (
        (f"{word} in {place}", new, (AMERICAN if place.endswith("US") else BRITISH,))
        for place, word, _, new in changes(forms)
    )
    refuse_impossible(chain(own, regional))
    entries = list(assembler.entries())
    for entry in entries:
        check_notation(entry.keys)
    write_text(output / "lexicon.txt", "".join(f"{entry}\n" for entry in entries))
    origins = (f"{word}:{assembler.origin(word)}\n" for word in sorted(assembler.forms))
    write_text(output / "origins.txt", "".join(origins))
    write_text(output / "exceptions.txt", HEADER + "".join(exceptions(assembler.forms)))
    print(f"{len(assembler.forms)} words in {len(entries)} entries", file=sys.stderr)


def main() -> None:
    checkout = HERE.parents[1]
    parser = argparse.ArgumentParser(prog="python -m recipes.lexicon", description=__doc__)
    parser.add_argument("--readlex", type=Path, default=checkout.parent / "shared/data/readlex")
    parser.add_argument("--cache", type=Path, default=checkout / "build/lexicon")
    parser.add_argument("--output", type=Path, default=DATA)
    arguments = parser.parse_args()
    gc.disable()  # Millions of small tuples are made, and none is cyclic.
    try:
        build(arguments.readlex, arguments.cache, arguments.output)
    except VoicekitError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
