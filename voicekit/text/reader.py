"""Written text to spoken words."""

import re
import unicodedata
import warnings
from importlib import import_module

from voicekit.errors import VoicekitWarning
from voicekit.lexicon import Lexicon
from voicekit.text.abbreviations import Abbreviations, built_in
from voicekit.text.pronunciation import pronounce
from voicekit.text.scanner import Piece, Rule, Scanner
from voicekit.text.tokens import Token
from voicekit.text.ways import first

# Each module of rules, in order of precedence, with a sign that a text may need it.
# Compiling all their patterns takes longer than reading a page, so the others are not loaded.
_MODULES = (
    ("inline", r"\{"),
    ("fillers", r"[%&\[<{]|(?i:\b(?:[aeu]h[hm]|umm))"),
    ("tags", "<"),
    ("noises", r"[\[<({*/♪♫]|&=|\+\+|xxx|XXX|yyy"),
    ("markup", r"[\[<>{*#²³¹⁰-⁹†‡]|__|~~|[0-9]:[0-9]"),
    ("web", r"://|\w\.\w\w"),
    ("telephone", r"[0-9](?:[-./() ]{0,2}[0-9]){5}"),
    ("dates", r"[0-9]|[A-Za-z][-–][A-Z]|\b(?:Mon|Tue|Wed|Thu|Sat|Sun)\b"),
    ("times", r"[0-9](?:[:.hH][0-9]| ?[apAP]\.?[mM]|[0-9]{3} ?[hGU])"),
    ("expansions", ""),
    ("codes", "[0-9][-–.0-9][0-9]"),
    ("amounts", "[0-9]"),
    ("roman", r"[CLIVX]{2}|\b[ivx]{2}|[A-Z]\w{1,12} [IVX]\b"),
    ("words", ""),
    ("marks", ""),
)
_MAY_BE_UNSAID = r"[:)\]}>]|(?m:^\W{0,8}[0-9])|\b(?:[0-9]{1,3}|[a-z]|[ivxIVX]{2,4})\.\s"
_MOST_NAMED = 8


def read_aloud(
    text: str,
    lexicon: Lexicon,
    *,
    american: bool = False,
    abbreviations: Abbreviations | None = None,
    source: str = "",
) -> list[Token]:
    """Cut a text into words, pauses and noises, with every way of saying each.

    What cannot be read becomes an `unreadable` token, and a warning that begins with `source`.
    """
    scanner = _scanned(text, lexicon, american, abbreviations, source)
    tokens = []
    for piece, readings in zip(scanner.pieces, pronounce(scanner.pieces, lexicon), strict=True):
        start, end = scanner.span(piece.start, piece.end)
        ends_sentence = piece.role == "full stop"
        tokens.append(Token(text[start:end], start, end, piece.kind, readings, ends_sentence))
    return _with_marks(tokens, scanner) if scanner.marks else tokens


def _with_marks(tokens: list[Token], scanner: Scanner) -> list[Token]:
    """With a token for each mark that is not within another token."""
    spans = (scanner.span(mark.start, mark.end) for mark in scanner.marks)
    marks = [Token(scanner.original[start:end], start, end, "mark") for start, end in spans]
    merged: list[Token] = []
    for token in sorted(tokens + marks, key=lambda token: token.start):
        if token.kind != "mark" or not merged or token.end > merged[-1].end:
            merged.append(token)
    return merged


def normalize(
    text: str,
    lexicon: Lexicon,
    *,
    american: bool = False,
    abbreviations: Abbreviations | None = None,
    source: str = "",
) -> str:
    """The words of the likeliest reading, in lower case, with spaces for hyphens between words."""
    pieces = _scanned(text, lexicon, american, abbreviations, source).pieces
    words = (word for piece in pieces if piece.ways for word in first(piece.ways).lower().split())
    return re.sub(r"-(?=\S)", " ", " ".join(_as_said(word, lexicon) for word in words))


def _as_said(word: str, lexicon: Lexicon) -> str:
    """An initialism that the lexicon lists, as `{b}{b}{c}`, is shown as its letters."""
    stem = word.removesuffix("'s")
    entries = lexicon.lookup(stem)
    is_initialism = entries and entries[0].morphemes == "".join(f"{{{c}}}" for c in stem)
    return " ".join(stem) + word[len(stem) :] if is_initialism else word


def _scanned(
    text: str, lexicon: Lexicon, american: bool, abbreviations: Abbreviations | None, source: str
) -> Scanner:
    scanner = Scanner(text, lexicon, american, abbreviations or built_in())
    rules: list[Rule] = []
    for name, sign in _MODULES:
        if re.search(sign, scanner.text):
            rules += import_module(f"voicekit.text.{name}").RULES
    scanner.scan(rules)
    for fault in (*scanner.faults, *_unreadable(scanner)):
        warnings.warn(f"{source}: {fault}" if source else fault, VoicekitWarning, stacklevel=3)
    if re.search(_MAY_BE_UNSAID, scanner.text):
        from voicekit.text.unsaid import with_unsaid_readings

        scanner.pieces = with_unsaid_readings(scanner)
    scanner.pieces = _merged(scanner.pieces)
    return scanner


def _unreadable(scanner: Scanner) -> list[str]:
    stretches = dict.fromkeys(
        scanner.original[slice(*scanner.span(piece.start, piece.end))]
        for piece in scanner.pieces
        if piece.kind == "unreadable" and piece.start not in scanner.left_out
    )
    names = [
        f"{text!r} (U+{ord(text):04X} {unicodedata.name(text, 'unnamed')})"
        if len(text) == 1
        else repr(text[:20]) + "..." * (len(text) > 20)
        for text in list(stretches)[:_MOST_NAMED]
    ]
    if len(stretches) > _MOST_NAMED:
        names.append(f"and {len(stretches) - _MOST_NAMED} more")
    remedy = "write it in words, or give its reading with --abbreviations"
    return [f"cannot read {', '.join(names)}; {remedy}"] if names else []


def _merged(pieces: list[Piece]) -> list[Piece]:
    """One pause for each run of punctuation."""
    merged: list[Piece] = []
    for piece in pieces:
        if piece.kind == "pause" and merged and merged[-1].kind == "pause":
            merged[-1] = merged[-1]._replace(end=piece.end, role=merged[-1].role or piece.role)
        else:
            merged.append(piece)
    return merged
