"""An accent: its ordered rules, its mappings and its phones."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from voicekit.accent.definition import LEVELS, Faults, Layer, checked, read_layers
from voicekit.accent.rulebook import Rulebook
from voicekit.errors import NotationError, unknown
from voicekit.files import StrPath
from voicekit.phonology import ALPHABET, KEYSYMBOLS, NOISE, Alphabet, Phone

Probability = float | Sequence[float] | Mapping[str, float | Sequence[float]]


class Model(Protocol):
    """A learnt last step, from the phones of the parent accent to phones of its own."""

    @property
    def phones(self) -> Sequence[Phone]: ...

    def rewrite(self, words: Sequence[str], alphabet: Alphabet) -> list[list[str]]:
        """For each coded word, the codes that replace each of its characters.

        The model's phones are the last of `alphabet.phones`, in order.
        """


class Accent:
    """Made by `load_accent`."""

    def __init__(self, layers: tuple[Layer, ...]) -> None:
        self.layers = layers
        """Its file and those of its ancestors, the most general first."""
        self.code = re.sub(r"[^A-Za-z0-9_]", "_", layers[-1].code)
        """Safe as part of a file name or a Scheme symbol."""
        self.name: str = layers[-1].settings.get("name", layers[-1].code)
        self.american: bool = self._inherited("american")[1] or False
        self.place: dict[str, str] = self._merged("place")
        faults = Faults()
        self.model = self._load_model()
        extra = [*self._new_symbols(faults), *(self.model.phones if self.model else ())]
        self.alphabet = Alphabet(extra) if extra else ALPHABET
        rulebook = Rulebook(layers, self.alphabet, faults)
        self.rules, self.scores = rulebook.rules, rulebook.scores
        self._stated_mappings = self._read_mappings(faults)
        self._check_names(faults)
        faults.raise_any()

    def __repr__(self) -> str:
        return f"<Accent {self.code}>"

    def __reduce__(self) -> tuple[type["Accent"], tuple[tuple[Layer, ...]]]:
        return type(self), (self.layers,)

    def changed(
        self,
        scores: Mapping[str, int] | None = None,
        probabilities: Mapping[str, Probability] | None = None,
        **tables: Mapping[str, Any],
    ) -> "Accent":
        """This accent with more settings, as if a file that names it as parent gave them."""
        tables |= {"scores": scores or {}, "probabilities": probabilities or {}}
        settings = {"name": self.name} | {name: dict(table) for name, table in tables.items()}
        return Accent((*self.layers, checked(self.layers[-1]._replace(settings=settings))))

    @cached_property
    def mappings(self) -> dict[str, str]:
        """The codes that replace a code after the rules, so that only distinct sounds remain."""
        phones, mappings = self.alphabet.phones, dict(self._stated_mappings)
        for code, phone in phones.items():
            # A lexicon may write an allophone that this accent's rules never make.
            if "postrule" in phone.features and code not in self._after_rules:
                stand_in = code
                while "postrule" in phones[stand_in].features and stand_in not in self._after_rules:
                    stand_in = self.alphabet.codes[phones[stand_in].like]
                mappings.setdefault(code, mappings.get(stand_in, stand_in))
        return mappings | {"=": ""}

    @cached_property
    def phones(self) -> dict[str, Phone]:
        """Every phone that the accent can put out, by name."""
        if self.model:
            return {phone.name: phone for phone in self.model.phones}
        codes = set("".join(self.mappings.get(code, code) for code in self._after_rules))
        return {phone.name: phone for code, phone in self.alphabet.phones.items() if code in codes}

    @cached_property
    def ipa(self) -> dict[str, str]:
        """The IPA of each of its phones, by name."""
        codes, phones = self.alphabet.codes, self.alphabet.phones
        table: dict[str, str] = {}
        learnt: dict[str, str] = {}
        for layer in self.layers:
            stated = layer.table("ipa")
            if learnt or "model" in layer.settings:
                learnt |= {"": ""} | stated
            else:
                table |= {phones[codes[symbol]].name: ipa for symbol, ipa in stated.items()}
        if self.model:
            return {name: learnt.get(name) or table[p.like] for name, p in self.phones.items()}
        return {name: table.get(name) or table[phone.like] for name, phone in self.phones.items()}

    @cached_property
    def _after_rules(self) -> frozenset[str]:
        phones = self.alphabet.phones
        codes = frozenset(
            code
            for code in self.alphabet.codes.values()
            if code not in phones or "postrule" not in phones[code].features
        )
        for rule in self.rules:
            codes = rule.possible_after(codes)
        return codes

    def _merged(self, table: str) -> dict[str, Any]:
        return {key: value for layer in self.layers for key, value in layer.table(table).items()}

    def _inherited(self, key: str) -> tuple[Path, Any]:
        found = [
            (layer.path, layer.settings[key]) for layer in self.layers if key in layer.settings
        ]
        return found[-1] if found else (Path(), None)

    def _load_model(self) -> Model | None:
        path, name = self._inherited("model")
        if name is None:
            return None
        from voicekit.accent.learnt import load_model

        return load_model(path.parent / name, [layer.code for layer in self.layers])

    def _new_symbols(self, faults: Faults) -> list[Phone]:
        phones = {}
        for layer in self.layers:
            for symbol, like in layer.table("symbols").items():
                if symbol in (*ALPHABET.codes, NOISE, "same") or not re.fullmatch(
                    "[a-z@]+", symbol
                ):
                    faults.add(layer, "symbols", f"'{symbol}' must be a new name in a to z and @")
                elif ALPHABET.codes.get(like) not in ALPHABET.phones:
                    faults.add(layer, "symbols", unknown("keysymbol", like, KEYSYMBOLS))
                else:
                    near = ALPHABET.phones[ALPHABET.codes[like]]
                    features = near.features - {"prerule"} | {"postrule"}
                    phones[symbol] = Phone(symbol, features, near.name)
        return list(phones.values())

    def _read_mappings(self, faults: Faults) -> dict[str, str]:
        mappings: dict[str, str] = {}
        for layer in self.layers:
            own = {}
            for symbol, replacement in layer.table("mappings").items():
                try:
                    code, codes = self.alphabet.encode(symbol), self.alphabet.encode(replacement)
                    if (
                        len(code) != 1
                        or not codes
                        or set(code + codes) - self.alphabet.phones.keys()
                    ):
                        raise NotationError(f"{symbol} must map one keysymbol to one or more")
                    own[code] = codes
                except NotationError as error:
                    faults.add(layer, "mappings", error)
            # What a parent merged with a symbol follows that symbol.
            table = str.maketrans(own)
            mappings = {code: codes.translate(table) for code, codes in mappings.items()} | own
        return {code: codes for code, codes in mappings.items() if code != codes}

    def _check_names(self, faults: Faults) -> None:
        symbols = [symbol for symbol, c in self.alphabet.codes.items() if c in self.alphabet.phones]
        for layer in self.layers:
            for level in layer.table("place").keys() - LEVELS:
                faults.add(layer, "place", unknown("level", level, LEVELS))
            for symbol in layer.table("ipa").keys() - symbols:
                faults.add(layer, "ipa", unknown("keysymbol", symbol, symbols))


def load_accent(accent: StrPath) -> Accent:
    """A built-in accent by its code, or a user's by its file."""
    return Accent(read_layers(accent))
