"""What `p2p train`, `apply` and `eval` do, from the user's files to a model and back."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from voicekit.accent.definition import accent_codes
from voicekit.accent.learnt import unusable_phones
from voicekit.accent.transcriber import Transcriber
from voicekit.errors import (
    InputError,
    InputErrors,
    NotationError,
    SettingError,
    VoicekitWarning,
)
from voicekit.files import StrPath
from voicekit.lexicon import Entry
from voicekit.p2p.context import Source
from voicekit.p2p.dictionary import read_dictionary, read_words
from voicekit.p2p.evaluate import Scores, cross_validate, score
from voicekit.p2p.keysymbols import read_keys
from voicekit.p2p.model import Kind, Model
from voicekit.p2p.train import Example, align_examples, learn
from voicekit.phrases import first_few

ROOT_ACCENT = "reducible"
MIN_WORDS = 20
_NO_STRESS = str.maketrans("", "", "ˈˌ")
_PROSODY = frozenset([".", "-", "*", "~", "'", '"', "%", "|", "+", ""])


class Keysymbols(NamedTuple):
    """Where keysymbols come from: an accent, by default the one with no rules, and a lexicon."""

    accent: StrPath | None = None
    lexicon: StrPath | None = None
    addenda: Sequence[StrPath] = ()

    def load(self, default: str = ROOT_ACCENT) -> Transcriber:
        if self.accent is None and default not in (ROOT_ACCENT, "keysymbols", *accent_codes()):
            raise SettingError(f"the model learnt from {default}; give its file with --accent")
        return Transcriber.load(self.accent or default, self.lexicon, self.addenda)

    def refuse(self) -> None:
        if any(self):
            raise SettingError("--accent, --lexicon and --addenda need keysymbols as the source")


BUILT_IN = Keysymbols()


@dataclass(frozen=True)
class Material:
    """The words that a source and a target dictionary share."""

    kind: Kind
    examples: list[Example]
    target: StrPath
    target_words: int
    parent: str = ""

    @classmethod
    def read(
        cls, source: StrPath, target: StrPath, keysymbols: Keysymbols = BUILT_IN
    ) -> "Material":
        """`source` is a dictionary, `letters`, or `keysymbols`."""
        words, code = read_dictionary(target).words, ""
        kind = Kind(str(source)) if source in (Kind.LETTERS, Kind.KEYSYMBOLS) else Kind.PHONES
        if kind is not Kind.KEYSYMBOLS:
            keysymbols.refuse()
        sources: Mapping[str, Sequence[Source]]
        if kind is Kind.KEYSYMBOLS:
            parent = keysymbols.load()
            entries = [entry for word in words for entry in parent.lexicon.lookup(word)]
            sources, code = keysymbol_sources(parent, entries), parent.accent.layers[-1].code
            words = {word: list(map(_phones_alone, variants)) for word, variants in words.items()}
        elif kind is Kind.LETTERS:
            sources = {word: [Source(word)] for word in words}
        elif str(source) != "-" and not Path(source).exists():
            cause = "no such file; the source is a dictionary, `keysymbols` or `letters`"
            raise InputError(source, cause)
        else:
            given = read_dictionary(source).words
            sources = {word: list(map(Source, variants)) for word, variants in given.items()}
        examples = [Example(w, sources[w], words[w]) for w in sorted(words) if w in sources]
        if len(examples) < MIN_WORDS:
            other = "the lexicon" if kind is Kind.KEYSYMBOLS else source
            shared = "" if kind is Kind.LETTERS else f" in common with {other}"
            raise InputError(
                target,
                f"too few words{shared}: {len(examples)} of its {len(words)}; "
                f"at least {MIN_WORDS} are needed, and a thousand or more give a good model",
            )
        if all(len(phones) == 1 for example in examples for phones in example.targets):
            raise InputError(target, "every pronunciation is one phone; put spaces between phones")
        return cls(kind, examples, target, len(words), code)

    def train(self) -> Model:
        aligned = align_examples(self.examples)
        if left_out := sorted({e.word for e in self.examples} - {word.word for word in aligned}):
            cause = f"over two phones for each source symbol in {first_few(left_out)}"
            if len(left_out) > len(aligned):
                raise InputError(self.target, f"{cause}; put spaces between the source's phones")
            warnings.warn(f"{self.target}: left out for {cause}", VoicekitWarning, stacklevel=2)
        model = replace(learn(aligned, self.kind), parent=self.parent)
        if self.kind is Kind.KEYSYMBOLS and (names := unusable_phones(model)):
            message = f"{self.target}: to use the model as an accent, rename {' '.join(names)}"
            warnings.warn(message, VoicekitWarning, stacklevel=2)
        return model

    def evaluate(self, folds: int = 10, seed: int = 0) -> Scores:
        predictions = cross_validate(self.examples, self.kind, folds, seed)
        return score(predictions, [example.targets for example in self.examples])


def _phones_alone(phones: Iterable[str]) -> tuple[str, ...]:
    """Without marks of stress and syllables, which the keysymbols supply."""
    bare = (phone.translate(_NO_STRESS) for phone in phones)
    return tuple(phone for phone in bare if phone not in _PROSODY)


def keysymbol_sources(parent: Transcriber, entries: Iterable[Entry]) -> dict[str, list[Source]]:
    """Each word's likeliest form of each entry, strong forms before weak ones."""
    if parent.accent.model:
        raise SettingError(f"{parent.accent.code} is itself learnt; name its parent instead")
    sources: dict[str, list[Source]] = {}
    ordered = sorted(entries, key=lambda entry: (entry.word, entry.is_weak))
    for entry, ((coded, _),) in parent.pronounce(ordered, variants=1):
        sources.setdefault(entry.word, []).append(read_keys(coded, parent.accent.alphabet))
    return sources


def apply_model(
    model: Model, path: StrPath | None = None, keysymbols: Keysymbols = BUILT_IN
) -> dict[str, list[tuple[str, ...]]]:
    """The target pronunciations of a source dictionary.

    A model of letters or keysymbols needs only the words, and takes the lexicon's by default.
    """
    found: list[tuple[str, Source, int | None]]
    if model.kind is Kind.PHONES:
        if path is None:
            raise SettingError("this model rewrites phones, so it needs a source dictionary")
        keysymbols.refuse()
        lines = read_dictionary(path).lines
        found = [(word, Source(phones), line) for (word, phones), line in lines.items()]
    elif model.kind is Kind.LETTERS and path is not None:
        found = [(word, Source(word), line) for word, line in read_words(path).items()]
    elif model.kind is Kind.LETTERS:
        known = dict.fromkeys(e.word for e in keysymbols.load().lexicon.entries())
        found = [(word, Source(word), None) for word in known if model.trees.keys() >= set(word)]
    else:
        parent = keysymbols.load(model.parent)
        if path is None:
            sources = keysymbol_sources(parent, parent.lexicon.entries())
        else:
            words = read_words(path)
            entries = [entry for word in words for entry in parent.lexicon.pronounce(word)]
            if guessed := [entry.word for entry in entries if entry.is_guess]:
                message = f"{path}: not in the lexicon, so guessed: {first_few(guessed)}"
                warnings.warn(message, VoicekitWarning, stacklevel=2)
            unordered = keysymbol_sources(parent, entries)
            sources = {word: unordered[word] for word in words}
        found = [(word, source, None) for word in sources for source in sources[word]]
    results: dict[str, list[tuple[str, ...]]] = {}
    faults = []
    for word, source, line in found:
        try:
            if (phones := model.apply(source)) not in results.setdefault(word, []):
                results[word].append(phones)
        except NotationError as error:
            faults.append(InputError(path or "", f"in '{word}': {error}", line))
    if faults:
        raise InputErrors(faults)
    return results
