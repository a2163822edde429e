"""A corpus's transcripts as HTK needs them: a dictionary, master label files and lattices."""

import warnings
from collections.abc import Callable, Iterator
from math import log
from pathlib import Path

from voicekit.accent import Transcriber
from voicekit.accent.lattice import Lattice, Node
from voicekit.corpus import Utterance
from voicekit.errors import VoicekitError, VoicekitWarning
from voicekit.export.htk.entries import (
    NOISE_WORD,
    NON_WORDS,
    SHORT_PAUSE,
    SILENCE_WORD,
    Models,
    variants_of,
)
from voicekit.files import StrPath
from voicekit.formats import htk_dictionary, htk_text, slf
from voicekit.formats.htk_dictionary import Pronunciation
from voicekit.output import OutputFolder
from voicekit.plan import Settings, make_plan

LATTICE_DICTIONARY = "lattices.dict"
_PAUSE_BETWEEN_WORDS = 0.05
"""Lets a dictionary hold the form that each word has before a pause."""


def _word(node: Node) -> str:
    return {"pause": SILENCE_WORD, "noise": NOISE_WORD}.get(node.word.kind, node.word.text.lower())


def _phones(node: Node) -> tuple[str, ...]:
    return tuple(segment.name for segment in node.form.segments)


class HtkCorpus:
    """Accents and lexicons are settled as `relabel` settles them."""

    def __init__(self, corpus: StrPath, settings: Settings, closures: bool = False) -> None:
        self.plan = plan = make_plan(corpus, settings)
        for remark in plan.findings[1:]:
            warnings.warn(remark, VoicekitWarning, stacklevel=2)
        self.utterances = [each for each in plan.utterances if not each.problem]
        self.failed = {each.id: each.problem for each in plan.utterances if each.problem}
        """Why each utterance was left out, by id."""
        accents = {accent for _, accent in plan.language.accents}
        loaded = {accent: plan.language.plain_transcriber(accent) for accent in accents}
        self.transcribers: dict[str, Transcriber] = {
            speaker: loaded[accent] for speaker, accent in plan.language.accents
        }
        self._models = {s: Models(t.accent, closures) for s, t in self.transcribers.items()}

    def _each(self, build: Callable[[Utterance], Lattice]) -> Iterator[tuple[str, Lattice, Models]]:
        for utterance in self.utterances:
            try:
                lattice = build(utterance)
                if all(node.word.kind == "pause" for node in lattice.nodes):
                    raise VoicekitError("its transcript has no word that can be read")
            except VoicekitError as error:
                self.failed[utterance.id] = str(error)
            else:
                yield utterance.id, lattice, self._models[utterance.speaker]

    def _lattice(self, utterance: Utterance, alternatives: bool = False) -> Lattice:
        transcriber = self.transcribers[utterance.speaker]
        tokens = transcriber.tokens(utterance.text, utterance.id)
        return transcriber.lattice(tokens, alternatives, _PAUSE_BETWEEN_WORDS * alternatives)

    def _searched(self, utterance: Utterance) -> Lattice:
        lattice, messages = self.plan.language.lattice(utterance.speaker, utterance.text)
        for message in messages:
            warnings.warn(f"{utterance.id}: {message}", VoicekitWarning, stacklevel=2)
        return lattice

    def words(self) -> Iterator[tuple[str, list[str]]]:
        """Each id with the words of its likeliest reading, between two `SIL`."""
        for name, lattice, _ in self._each(self._lattice):
            words = [_word(node) for node in lattice.best()[0].nodes if node.word.kind != "pause"]
            yield name, [SILENCE_WORD, *words, SILENCE_WORD]

    def phones(self, variants: int | None = None) -> Iterator[tuple[str, list[str]]]:
        """Each id with its likeliest phones, or its `variants` likeliest as `ID_1`, `ID_2`, ..."""
        for name, lattice, models in self._each(self._lattice):
            ranked = lattice.variants(key=_phones)
            for rank, variant in zip(range(1, (variants or 1) + 1), ranked, strict=False):
                said = [n for n in variant.nodes if n.word.kind != "pause" and n.form.segments]
                inner = [model for node in said for model in (*models(_phones(node)), SHORT_PAUSE)]
                suffix = f"_{rank:0{len(str(variants))}}" if variants else ""
                yield name + suffix, ["sil", *inner, "sil"]

    def dictionary(self, variants: int | None = None) -> list[Pronunciation]:
        """The corpus's words, unknown ones too, in the forms that they have in its sentences."""
        weights: dict[str, dict[tuple[str, ...], float]] = {}
        for _, lattice, models in self._each(lambda utterance: self._lattice(utterance, True)):
            for node, share in zip(lattice.nodes, lattice.shares(), strict=True):
                if node.word.kind == "word" and (said := models(_phones(node))):
                    own = weights.setdefault(_word(node), {})
                    own[said] = own.get(said, 0.0) + share
        listed = (variants_of(word, own, variants) for word, own in weights.items())
        return [*NON_WORDS, *(entry for entries in listed for entry in entries)]

    def write_lattices(self, folder: Path, force: bool = False) -> list[Pronunciation]:
        """Write what `relabel` searches as `ID.lat`, with the dictionary that is returned.

        A lattice word such as `butter/b.uh.Q.@r` has just one pronunciation, so that HVite keeps
        to the forms that can follow each other. A pause is a word, so there is no `sp`.
        """
        names = [LATTICE_DICTIONARY, *(_lattice_file(each.id) for each in self.utterances)]
        with OutputFolder(folder, force, owner="mlf").claim(names, _has_our_words) as out:
            return self._write_lattices(out)

    def _write_lattices(self, out: OutputFolder) -> list[Pronunciation]:
        entries: dict[str, Pronunciation] = {}
        for name, lattice, models in self._each(self._searched):
            words = []
            for node in lattice.nodes:
                said, output = models(_phones(node)), _word(node)
                words.append(f"{output}/{'.'.join(said)}" if said else slf.NULL)
                if said:
                    entries[words[-1]] = Pronunciation(words[-1], said, None, output)
            links = [
                slf.Link(before, number, log(probability * node.form.probability))
                for number, node in enumerate(lattice.nodes)
                for before, probability in node.before
            ]
            text = slf.dumps(slf.Network(words, links))
            out.write(_lattice_file(name), text)
        out.write(LATTICE_DICTIONARY, htk_dictionary.dumps(entries.values()))
        return list(entries.values())


def _lattice_file(identifier: str) -> str:
    return f"{htk_text.safe_name(identifier)}.lat"


def _has_our_words(path: Path) -> bool:
    return f"{SILENCE_WORD}/sil".encode() in path.read_bytes()
