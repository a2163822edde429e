"""Small changes to a form, as the data files ask for them."""

from recipes.lexicon.forms import Form, Segment, Segments, is_nucleus, sides


def _with_segments(form: Form, segments: Segments) -> Form:
    rest = iter(segments)
    morphs = (m._replace(segments=tuple(next(rest) for _ in m.segments)) for m in form.morphs)
    return form._replace(morphs=tuple(morphs))


def substituted(form: Form, old: str, new: str) -> Form:
    """With `old` changed to `new` where it has the main stress, or else where it first stands."""
    segments = form.segments
    places = [(stress != 1, index) for index, (key, stress) in enumerate(segments) if key == old]
    if not places:
        return form
    _, index = min(places)
    changed = segments[index]._replace(key=new)
    return _with_segments(form, (*segments[:index], changed, *segments[index + 1 :]))


def stressed_on(form: Form, syllable: int) -> Form:
    """With the main stress on a syllable, counted from 0, or from the end if negative."""
    segments = list(form.segments)
    nuclei = [index for index, (key, _) in enumerate(segments) if is_nucleus(key)]
    target = nuclei[syllable]
    for index in nuclei:
        key, stress = segments[index]
        if index == target:
            full = [side for side in sides(key) if side not in ("@", "@r")]
            segments[index] = Segment(full[0] if len(full) == 1 else key, 1)
        elif stress == 1:
            apart = abs(nuclei.index(index) - nuclei.index(target)) > 1
            segments[index] = Segment(key, 2 if apart else 3 if index > target else 0)
    return _with_segments(form, tuple(segments))
