"""Festival's `.utt`, with the relations Token, Word, Phrase, Syllable, Segment and SylStructure.

A relation is a table of nodes: number, item, up, down, next, previous. Only a first daughter
points up.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from voicekit.errors import InputError
from voicekit.files import StrPath, read_text
from voicekit.formats.numbers import check_order, number
from voicekit.labels import Segment, TimedSyllable, TimedWord, Utterance

_BARE = re.compile(r"[A-Za-z@#][A-Za-z@#!^_]*")
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"|[^\s"]+|"', re.DOTALL)
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)
_PREPUNCTUATION = re.compile(r"[\"'`({\[“‘]{0,9}$")
_PUNCTUATION = re.compile(r"[\"'`.,:;!?)}\]”’…]*")
_TYPOGRAPHY = str.maketrans({"“": '"', "”": '"', "‘": "'", "’": "'", "…": "..."})

Tree = dict[int, "Tree"]
"""Items in order, each with its daughters."""
Features = dict[str, str]


def _quote(text: str) -> str:
    if _BARE.fullmatch(text):
        return text
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@dataclass
class _Graph:
    items: list[str] = field(default_factory=list)
    relations: dict[str, Tree] = field(default_factory=dict)

    def add(self, relation: str, name: str, features: str = "") -> int:
        item = len(self.items) + 1
        self.items.append(f"{item} id _{item} ; name {_quote(name)} ; {features}\n")
        self.relations[relation][item] = {}
        return item

    def add_segment(self, segment: Segment) -> int:
        features = f"end {segment.end:.6f} ; "
        if segment.score is not None:
            features += f"score {segment.score:.6f} ; "
        if segment.closure_end is not None:
            features += f"cl_end {segment.closure_end:.6f} ; "
        return self.add("Segment", segment.name, features)


def _token_features(text: str, start: int, end: int) -> str:
    before = _PREPUNCTUATION.search(text, max(start - 9, 0), start)
    after = _PUNCTUATION.match(text, end)
    features = f'span_start {start} ; span_end {end} ; whitespace "{" " if start else ""}" ; '
    features += f"prepunctuation {_quote(before[0].translate(_TYPOGRAPHY) if before else '')} ; "
    if after and after[0]:
        features += f"punc {_quote(after[0].translate(_TYPOGRAPHY))} ; "
    return features


def _build(utterance: Utterance) -> _Graph:
    names = ("Token", "Word", "Phrase", "Syllable", "Segment", "SylStructure")
    graph = _Graph(relations={name: {} for name in names})
    text, words = utterance
    last = max((index for index, word in enumerate(words) if word.kind == "word"), default=0)
    # A phrase runs from pause to pause, as the speaker said it.
    breaks = {last, *(n for n in range(last) if words[n + 1].kind != "word")}
    span, token, phrase = None, 0, 0
    for index, word in enumerate(words):
        if word.kind != "word":
            for segment in word.segments:
                graph.add_segment(segment)
            continue
        if word.span != span or word.span == (0, 0):
            span = word.span
            name = text[span[0] : span[1]] or word.text
            token = graph.add("Token", name, _token_features(text, *span))
        if not phrase:
            closing = next(end for end in range(index, last + 1) if end in breaks)
            phrase = graph.add("Phrase", "BB" if closing == last else "B")
        pbreak = "BB" if index == last else "B" if index in breaks else "NB"
        pos = _quote(word.pos.lower() or "nil")
        item = graph.add("Word", word.text, f"pos {pos} ; pbreak {pbreak} ; ")
        graph.relations["Token"][token][item] = graph.relations["Phrase"][phrase][item] = {}
        graph.relations["SylStructure"][item] = {
            graph.add("Syllable", "syl", f"stress {stress} ; "): {
                graph.add_segment(segment): {} for segment in segments
            }
            for stress, segments in word.syllables
        }
        if index in breaks:
            phrase = 0
    return graph


def _rows(tree: Tree, up: int, first: int, rows: list[str]) -> int:
    """Add the nodes of a list of sisters, numbered from `first`. Returns the next free number."""
    free = end = first + len(tree)
    for node, (item, daughters) in enumerate(tree.items(), first):
        down = 0
        if daughters:
            down, free = free, _rows(daughters, node, free, rows)
        following = node + 1 if node + 1 < end else 0
        if node == first:
            rows.append(f"{node} {item} {up} {down} {following} 0\n")
        else:
            rows.append(f"{node} {item} 0 {down} {following} {node - 1}\n")
    return free


def dumps(utterance: Utterance, fileid: str = "") -> str:
    """Pauses and noises are segments outside any word. The first segment starts at 0."""
    graph = _build(utterance)
    features = f"max_id {len(graph.items)} ; type Text ; iform {_quote(utterance.text)} ; "
    if fileid:
        features += f"fileid {_quote(fileid)} ; "
    rows = [
        "EST_File utterance\nDataType ascii\nversion 2\nEST_Header_End\n",
        f"Features {features}\nStream_Items\n",
        *graph.items,
        "End_of_Stream_Items\nRelations\n",
    ]
    for name, tree in graph.relations.items():
        rows.append(f"Relation {name} ; ()\n")
        _rows(tree, 0, 1, rows)
        rows.append("End_of_Relation\n")
    return "".join([*rows, "End_of_Relations\nEnd_of_Utterance\n"])


class _Reader:
    def __init__(self, path: StrPath) -> None:
        self.path = path
        self.tokens: Iterator[str] = iter(_TOKEN.findall(read_text(path)))

    def take(self) -> str:
        if (token := next(self.tokens, None)) is None:
            raise InputError(self.path, "is cut short, or is not a Festival utterance")
        return token

    def skip_to(self, wanted: str) -> None:
        while self.take() != wanted:
            pass

    def features(self, stop: Callable[[str], bool]) -> tuple[Features, str]:
        """Pairs of name and value, and the token that ends them."""
        found = {}
        while not stop(name := self.take()):
            if name != "()":
                value = self.take()
                found[name] = _ESCAPED.sub(r"\1", value[1:-1]) if value[0] == '"' else value
                self.skip_to(";")
        return found, name

    def graph(self) -> tuple[Features, dict[int, Features], dict[str, Tree]]:
        self.skip_to("Features")
        features, _ = self.features("Stream_Items".__eq__)
        items, token = {}, self.take()
        while token != "End_of_Stream_Items":
            item = int(token)
            items[item], token = self.features(lambda t: t.isdigit() or t == "End_of_Stream_Items")
        self.skip_to("Relations")
        relations = {}
        while self.take() != "End_of_Relations":
            name = self.take()
            self.skip_to(";")
            _, token = self.features(lambda t: t.isdigit() or t == "End_of_Relation")
            nodes = {}
            while token != "End_of_Relation":
                nodes[int(token)] = [int(self.take()) for _ in range(5)]
                token = self.take()
            roots = [node for node, (_, up, _, _, before) in nodes.items() if not up and not before]
            relations[name] = _tree(nodes, roots[0] if nodes else 0)
        return features, items, relations


def _tree(nodes: dict[int, list[int]], node: int) -> Tree:
    tree = {}
    while node:
        item, _, down, node, _ = nodes.pop(node)  # a loop meets a node that is gone
        tree[item] = _tree(nodes, down)
    return tree


def _segments(order: Tree, items: dict[int, Features], path: StrPath) -> dict[int, Segment]:
    segments, time = {}, 0.0
    for item in order:
        features = items[item]
        name, end = features["name"], number(features.get("end", ""), "the end time", path)
        check_order(name, time, time, end, path)
        score, closure_end = (
            number(features[key], key, path) if key in features else None
            for key in ("score", "cl_end")
        )
        segments[item], time = Segment(name, time, end, score, closure_end), end
    return segments


def _utterance(path: StrPath) -> Utterance:
    features, items, relations = _Reader(path).graph()
    segments = _segments(relations["Segment"], items, path)
    spans = {
        word: (int(items[token].get("span_start", 0)), int(items[token].get("span_end", 0)))
        for token, daughters in relations.get("Token", {}).items()
        for word in daughters
    }
    words = {item: TimedWord.between_words(segment) for item, segment in segments.items()}
    for word, tree in relations.get("SylStructure", {}).items():
        if not (own := [item for daughters in tree.values() for item in daughters]):
            continue  # punctuation
        syllables = tuple(
            TimedSyllable(int(items[item].get("stress", 0)), tuple(segments[s] for s in daughters))
            for item, daughters in tree.items()
            if daughters
        )
        pos = items[word].get("pos", "nil").upper().removesuffix("NIL")
        words[own[0]] = TimedWord(
            items[word]["name"], syllables, "word", pos, spans.get(word, (0, 0))
        )
        for item in own[1:]:
            del words[item]
    return Utterance(features.get("iform", ""), tuple(words.values()))


def read(path: StrPath) -> Utterance:
    """The words and timed segments of a file that Festival or voicekit wrote."""
    try:
        return _utterance(path)
    except (LookupError, ValueError, RecursionError):
        raise InputError(path, "is damaged, or is not an utterance with timed segments") from None
