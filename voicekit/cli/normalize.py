"""`voicekit normalize`."""

from voicekit.cli.options import (
    AbbreviationsOption,
    AccentOption,
    AddendaOption,
    LexiconOption,
    OutputFileOption,
    TextArgument,
    TextFileOption,
    emit,
    input_lines,
)


def normalize(
    text: TextArgument = None,
    file: TextFileOption = None,
    accent: AccentOption = "rpx",
    abbreviations: AbbreviationsOption = None,
    lexicon: LexiconOption = None,
    addenda: AddendaOption = None,
    output: OutputFileOption = None,
) -> None:
    """Write text as the words that a reader would say.

    Numbers, money, dates, times, abbreviations and addresses are read the British way, or the
    American way for a US accent. A character that cannot be read is named in a warning.
    """
    from voicekit.accent import load_accent
    from voicekit.lexicon import Lexicon
    from voicekit.text import load_abbreviations, normalize

    lines = input_lines(text, file)
    american = load_accent(accent).american
    known, tables = Lexicon.load(lexicon, addenda or ()), load_abbreviations(abbreviations)
    spoken = (
        normalize(
            line,
            known,
            american=american,
            abbreviations=tables,
            source=f"{file}:{number}" if file else "",
        )
        for number, line in enumerate(lines, 1)
    )
    emit(spoken, output)
