"""The files of a Multisyn unit-selection voice."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from voicekit.formats.scheme import quote
from voicekit.jobs import Progress
from voicekit.labels import Segment
from voicekit.phonology import SILENCE
from voicekit.voice.analysis import Floats
from voicekit.voice.diphone import has_closure
from voicekit.voice.takes import Take, track
from voicekit.voice.targets import POINTS, at_points, learn_targets, point_times

BOUNDARY = "|"
"""A segment of no length between two phones, which turns diphones into half-phones."""
UNVOICED = -1.0
"""What Multisyn's join cost takes to mean "no pitch"."""
JOIN_SPECTRUM, JOIN_ENERGY, JOIN_PITCH = 1.0, 1.0, 6.0
"""The weights of cepstra, log energy and log F0 in the cost of a join."""


def multisyn_files(
    takes: Sequence[Take], rate: int, progress: Progress
) -> Iterator[tuple[str, str | bytes]]:
    """Each file's name and content."""
    targets = learn_targets(takes)
    yield "targets.scm", targets.dumps()
    ends = np.cumsum([len(take.utterance.segments) for take in takes])
    for take, end in progress(zip(takes, ends, strict=True), len(takes), "Writing"):
        segments = take.utterance.segments
        own = slice(end - len(segments), end)
        times, means = point_times(segments), np.concatenate(targets.measured[own])
        levels = {
            segment: f"early {early:.2f} ; late {late:.2f} ; "
            for segment, (early, late) in zip(segments, targets.levels[own].tolist(), strict=True)
            if segment.name != SILENCE
        }
        files = take.files(rate) | {
            f"{take.stem}.join": track(times, _join_features(take)),
            # Multisyn compares Gaussians. With equal variances, that is the squared distance.
            f"{take.stem}.target": track(times, np.column_stack([means, np.ones_like(means)])),
            f"{take.stem}.utt": _utterance(take.stem, segments, levels),
            f"{take.stem}.halves": _utterance(take.stem, _with_boundaries(take), levels),
        }
        yield from ((f"units/{name}", content) for name, content in files.items())
    yield "units.data", "".join(f"({quote(take.stem)})\n" for take in takes)


def _join_features(take: Take) -> Floats:
    """Multisyn reads the last channel as pitch, the one before as power, the rest as spectrum."""
    weights = [*[JOIN_SPECTRUM] * (take.frames.shape[1] - 2), JOIN_ENERGY, JOIN_PITCH]
    features: Floats = np.nan_to_num(at_points(take, take.frames) * weights, nan=UNVOICED)
    return features


def _join_time(segment: Segment) -> float:
    """The middle; but for a stop, in the closure, so that the burst stays in one piece."""
    return segment.start + (segment.end - segment.start) / (POINTS if has_closure(segment) else 2)


def _with_boundaries(take: Take) -> list[Segment]:
    first, *others = take.utterance.segments
    segments = [first]
    for segment in others:
        times = _join_time(segments[-1]), segment.start, _join_time(segment)
        nearest = np.abs(take.marks[:, None] - times).argmin(axis=0)
        # A half with no pitch period in it cannot be spoken. Under this name nothing asks for it.
        name = BOUNDARY if np.diff(nearest).all() else BOUNDARY * 2
        segments += [Segment(name, segment.start, segment.start), segment]
    return segments


def _utterance(stem: str, segments: Sequence[Segment], levels: Mapping[Segment, str]) -> bytes:
    """Segments alone, which are all that the search reads. It joins a segment at `cl_end`."""
    count = len(segments)
    lines = [
        "EST_File utterance\nDataType ascii\nversion 2\nEST_Header_End",
        f"Features fileid {quote(stem)} ;\nStream_Items",
        *(
            f"{n} name {quote(s.name)} ; {'start 0 ; ' * (n == 1)}{levels.get(s, '')}"
            f"cl_end {_join_time(s):.4f} ; end {s.end:.4f} ;"
            for n, s in enumerate(segments, 1)
        ),
        "End_of_Stream_Items\nRelations\nRelation Segment ; ()",
        *(f"{n} {n} 0 0 {(n + 1) % (count + 1)} {n - 1}" for n in range(1, count + 1)),
        "End_of_Relation\nEnd_of_Relations\nEnd_of_Utterance\n",
    ]
    return "\n".join(lines).encode()
