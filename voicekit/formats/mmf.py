"""HTK's text model files: one stream of diagonal Gaussian mixtures, with shared states."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from voicekit.errors import InputError
from voicekit.files import StrPath, read_text, unescape
from voicekit.formats import htk_text
from voicekit.formats.numbers import is_number

Array = NDArray[np.float64]
T = TypeVar("T")

_TOKEN = re.compile(r'<[^<>\s]*>|~\w|"(?:[^"\\\n]|\\.)*+"|[^\s<]+|<')
_KIND = re.compile(r"<(LPC|LPREFC|LPCEPSTRA|MFCC|FBANK|MELSPEC|USER|PLP)(_\w)*>")


@dataclass(eq=False)
class State:
    weights: Array
    means: Array
    variances: Array
    """A row for each Gaussian."""
    macro: str | None = None
    """The name under which models share this state. They hold the same object."""


@dataclass(eq=False)
class Hmm:
    states: list[State]
    """The emitting states."""
    transitions: Array
    """Probabilities between all states, the entry state first and the exit state last."""


@dataclass(eq=False)
class ModelSet:
    kind: str = "USER"
    hmms: dict[str, Hmm] = field(default_factory=dict)
    variances: dict[str, Array] = field(default_factory=dict)
    """`~v` macros, such as the floor `varFloor1`."""


class _Parser:
    def __init__(self, path: StrPath) -> None:
        self.path, self.at, self.size = path, 0, 0
        self.tokens = [t.upper() if t[0] == "<" else t for t in _TOKEN.findall(read_text(path))]
        self.models = ModelSet()
        self.states: dict[str, State] = {}
        self.matrices: dict[str, Array] = {}
        self.place = "the start"

    def fault(self, cause: str) -> InputError:
        return InputError(self.path, f"in {self.place}: {cause}")

    def peek(self) -> str:
        return self.tokens[self.at] if self.at < len(self.tokens) else ""

    def take(self) -> str:
        if not (token := self.peek()):
            raise self.fault("the file is cut short")
        self.at += 1
        return token

    def skip(self, token: str) -> bool:
        found = self.peek() == token
        self.at += found
        return found

    def expect(self, token: str) -> None:
        if (found := self.take()) != token:
            raise self.fault(f"{found[:40]} stands where {token} is needed")

    def name(self) -> str:
        return unescape(self.take().removeprefix('"').removesuffix('"'))

    def count(self) -> int:
        if not ((token := self.take()).isdecimal() and len(token) < 7 and int(token)):
            raise self.fault(f"{token[:40]} stands where a count is needed")
        return int(token)

    def numbers(self, count: int) -> Array:
        tokens = self.tokens[self.at : self.at + count]
        if len(tokens) < count or not all(map(is_number, tokens)):
            raise self.fault(f"{count} numbers are needed")
        self.at += count
        return np.array(tokens, dtype=np.float64)

    def vector(self, tag: str) -> Array:
        self.expect(tag)
        size = self.count()
        if size != (self.size or size):
            raise self.fault(f"a vector of {size} stands among vectors of {self.size}")
        self.size = size
        values = self.numbers(size)
        if tag == "<VARIANCE>" and values.min() <= 0:
            raise self.fault("a variance is not positive")
        return values

    def shared(self, table: dict[str, T]) -> T:
        if (name := self.name()) not in table:
            raise self.fault(f"the macro '{name}' is not defined")
        return table[name]

    def options(self) -> None:
        while True:
            if self.skip("<STREAMINFO>"):
                self.expect("1")
                self.count()
            elif self.skip("<VECSIZE>"):
                self.size = self.count()
            elif _KIND.fullmatch(self.peek()):
                self.models.kind = self.take()[1:-1]
            elif not (self.skip("<NULLD>") or self.skip("<DIAGC>")):
                return

    def state(self) -> State:
        if self.skip("~s"):
            return self.shared(self.states)
        if self.skip("<NUMMIXES>"):
            self.count()  # HTK leaves out Gaussians whose weight has died, so this is no guide
        means: list[Array] = []
        weights, variances = [], []
        while not means or self.peek() == "<MIXTURE>":
            weights.append(self.numbers(2)[1] if self.skip("<MIXTURE>") else 1.0)
            means.append(self.vector("<MEAN>"))
            variances.append(self.vector("<VARIANCE>"))
            if self.skip("<GCONST>"):
                self.numbers(1)
        return State(np.array(weights), np.array(means), np.array(variances))

    def matrix(self) -> Array:
        if self.skip("~t"):
            return self.shared(self.matrices)
        self.expect("<TRANSP>")
        size = self.count()
        return self.numbers(size * size).reshape(size, size)

    def hmm(self) -> Hmm:
        self.expect("<BEGINHMM>")
        self.options()
        self.expect("<NUMSTATES>")
        size, states = self.count(), []
        for number in range(2, size):
            self.expect("<STATE>")
            self.expect(str(number))
            states.append(self.state())
        transitions = self.matrix()
        if len(transitions) != size or not states or transitions.min() < 0:
            raise self.fault("the transitions do not fit the states")
        self.expect("<ENDHMM>")
        return Hmm(states, transitions)

    def parse(self) -> ModelSet:
        if not self.tokens:
            raise InputError(self.path, "is empty")
        while self.peek():
            if (macro := self.take()) == "~o":
                self.options()
                continue
            if macro not in ("~h", "~s", "~t", "~v"):
                raise self.fault(f"{macro[:40]} is not read; only ~o, ~h, ~s, ~t and ~v are")
            name = self.name()
            self.place = f'{macro} "{name[:40]}"'
            if macro == "~h":
                self.models.hmms[name] = self.hmm()
            elif macro == "~s":
                self.states[name] = self.state()
                self.states[name].macro = name
            elif macro == "~t":
                self.matrices[name] = self.matrix()
            else:
                self.models.variances[name] = self.vector("<VARIANCE>")
        return self.models


def read(path: StrPath) -> ModelSet:
    return _Parser(path).parse()


def _row(values: Array) -> str:
    return "".join(f" {value:e}" for value in values)


def _macro(kind: str, name: str) -> str:
    quoted = htk_text.quote(name)
    return f"~{kind} {quoted}" if quoted.startswith('"') else f'~{kind} "{quoted}"'


def _state_lines(state: State) -> Iterator[str]:
    count, size = state.means.shape
    if count > 1:
        yield f"<NUMMIXES> {count}"
    for index in range(count):
        if count > 1:
            yield f"<MIXTURE> {index + 1} {state.weights[index]:e}"
        yield f"<MEAN> {size}\n{_row(state.means[index])}"
        yield f"<VARIANCE> {size}\n{_row(state.variances[index])}"


def _lines(models: ModelSet) -> Iterator[str]:
    states = [state for hmm in models.hmms.values() for state in hmm.states]
    if states:
        size = states[0].means.shape[1]
        yield f"~o\n<STREAMINFO> 1 {size}\n<VECSIZE> {size}<NULLD><{models.kind}><DIAGC>"
    for name, values in models.variances.items():
        yield f"{_macro('v', name)}\n<VARIANCE> {len(values)}\n{_row(values)}"
    for name, state in {state.macro: state for state in states if state.macro}.items():
        yield _macro("s", name)
        yield from _state_lines(state)
    for name, hmm in models.hmms.items():
        yield f"{_macro('h', name)}\n<BEGINHMM>\n<NUMSTATES> {len(hmm.transitions)}"
        for number, state in enumerate(hmm.states, 2):
            yield f"<STATE> {number}"
            yield from [_macro("s", state.macro)] if state.macro else _state_lines(state)
        yield f"<TRANSP> {len(hmm.transitions)}"
        yield from map(_row, hmm.transitions)
        yield "<ENDHMM>"


def dumps(models: ModelSet) -> str:
    """With HTK's own seven significant figures."""
    return "".join(f"{line}\n" for line in _lines(models))
