"""Writing entries for the user to check and pass back with --addenda."""

from itertools import count

from voicekit.output import OutputFolder


def write(folder: OutputFolder, stem: str, text: str) -> str:
    """Give the name written, which is a new one if the user has taken the usual one over."""
    names = (f"{stem}{f'-{number}' if number > 1 else ''}.lex" for number in count(1))
    name = next(filter(folder.is_free, names))
    folder.write(name, text)
    return name
