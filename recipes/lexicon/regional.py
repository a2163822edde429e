"""Regional exceptions, written against the entries as they are in this build."""

import re
from collections.abc import Iterator

from recipes.lexicon.datafiles import lists, parse_morphs, rows, warn_idle
from recipes.lexicon.editing import stressed_on, substituted
from recipes.lexicon.forms import Form
from recipes.lexicon.notation import write_keys, write_morphemes

HEADER = """\
# Regional exceptions, model-labelled. `python -m recipes.lexicon` writes this file.
# {LEVEL} = "NAME" % word::tags: the lexicon's form % the region's form :morphemes:
"""


def changes(forms: dict[str, list[Form]]) -> Iterator[tuple[str, str, Form, Form]]:
    for heading, words in lists("stress.txt"):
        if "," in heading:
            _, place, syllable = re.split(r"\s*[,>]\s*", heading)
            for word in words:
                yield place, word, forms[word][0], stressed_on(forms[word][0], int(syllable))
    for heading, words in lists("regional_keywords.txt"):
        place, old, new = re.split(r"\s*[,>]\s*", heading)
        for word in words:
            changed = [(form, substituted(form, old, new)) for form in forms[word]]
            yield place, word, *next((pair for pair in changed if pair[0] != pair[1]), changed[0])
    for row in rows("regional_words.txt"):
        level, name, marked, keys = row.split(maxsplit=3)
        word = re.sub("[<+>]", "", marked)
        form = forms[word][0]
        yield f"{level} {name}", word, form, form._replace(morphs=parse_morphs(marked, keys))


def exceptions(forms: dict[str, list[Form]]) -> Iterator[str]:
    idle = []
    for place, word, old, new in sorted(changes(forms), key=lambda change: change[:2]):
        level, name = place.split()
        if write_keys(old) == write_keys(new):
            idle.append(f"{place} {word}")
        entry = f"{word}::{'/'.join(old.tags)}: {write_keys(old)}"
        morphemes = write_morphemes(old.morphs)
        yield f'{{{level}}} = "{name}" % {entry} % {write_keys(new)} :{morphemes}:\n'
    warn_idle("exceptions", idle)
