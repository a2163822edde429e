"""ELAN's `.eaf`, through defusedxml, which expands no entity and fetches nothing."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import unquote

from voicekit.errors import InputError
from voicekit.files import StrPath, read_text
from voicekit.formats.cues import Cue, checked

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_DEEPEST = 20
"""How far one annotation is followed to another, since a damaged file may lead in a circle."""


class Tier(NamedTuple):
    name: str
    participant: str
    parent: str
    """The tier that it comments on or divides, if any."""
    cues: list[Cue | InputError]


def _document(path: StrPath) -> "Element":
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root: Element = ElementTree.fromstring(read_text(path).lstrip())
    except DefusedXmlException:
        cause = "declares XML entities, which are not expanded; save it again from ELAN"
        raise InputError(path, cause) from None
    except ElementTree.ParseError as error:
        cause = f"is not well-formed XML ({str(error).partition(':')[0]}); save it again from ELAN"
        raise InputError(path, cause, error.position[0]) from None
    if root.tag != "ANNOTATION_DOCUMENT":
        raise InputError(path, "is not an ELAN file")
    return root


def media(path: StrPath) -> list[str]:
    """The paths of the recordings that it is linked to."""
    links = _document(path).iter("MEDIA_DESCRIPTOR")
    urls = (link.get(key, "") for link in links for key in ("RELATIVE_MEDIA_URL", "MEDIA_URL"))
    return [unquote(url.removeprefix("file://")) for url in urls if url]


def read(path: StrPath) -> list[Tier]:
    root = _document(path)
    # Where ELAN's clock starts in the recording. A sound file's counts before a film's.
    links = sorted(
        root.iter("MEDIA_DESCRIPTOR"), key=lambda m: "audio" not in m.get("MIME_TYPE", "")
    )
    try:
        origin = int(links[0].get("TIME_ORIGIN", 0)) if links else 0
        times = {
            slot.get("TIME_SLOT_ID"): (float(value) + origin) / 1000
            for slot in root.iter("TIME_SLOT")
            if (value := slot.get("TIME_VALUE"))
        }
    except (ValueError, OverflowError):
        raise InputError(path, "has a time that is not a number; save it again from ELAN") from None
    by_id = {each.get("ANNOTATION_ID"): each for each in root.iterfind("TIER/ANNOTATION/*")}

    def cues(tier: "Element") -> Iterator[Cue | InputError]:
        start, texts = None, []
        annotations = tier.findall("ANNOTATION/*")
        for annotation in annotations:
            timed = annotation
            for _ in range(_DEEPEST):
                timed = by_id.get(timed.get("ANNOTATION_REF", ""), timed)
            first, end = (times.get(timed.get(f"TIME_SLOT_REF{n}")) for n in (1, 2))
            text = " ".join(annotation.findtext("ANNOTATION_VALUE", "").split())
            if first is None and start is not None:  # parts of one stretch may have no times
                texts.append(text)
            else:
                if start is not None:
                    yield untimed(texts)
                start, texts = first, [text]
            if start is None and text:
                yield untimed(texts)
            elif start is not None and end is not None:
                if said := " ".join(filter(None, texts)):
                    yield checked(Cue("", start, end, said), path)
                start = None
        if start is not None:
            yield untimed(texts)

    def untimed(texts: list[str]) -> InputError:
        return InputError(path, f"'{' '.join(texts)[:40]}' has no times; align it in ELAN")

    return [
        Tier(t.get("TIER_ID", ""), t.get("PARTICIPANT", ""), t.get("PARENT_REF", ""), [*cues(t)])
        for t in root.iterfind("TIER")
    ]
