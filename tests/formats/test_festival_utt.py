import subprocess

import pytest

from voicekit.formats import festival_utt, prompts, scheme, xlabel
from voicekit.labels import Label, Segment, TimedSyllable, TimedWord, Utterance

pytestmark = pytest.mark.festival

TEXT = '"Café\\;" (1984), \'em.'


def festival(*commands):
    done = subprocess.run(["festival", "-b", *commands], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.splitlines()


def word(text, span, *segments):
    syllables = tuple(TimedSyllable(n, (segment,)) for n, segment in enumerate(segments))
    return TimedWord(text, syllables, "word", "NN", span)


UTTERANCE = Utterance(
    TEXT,
    (
        TimedWord.between_words(Segment("#", 0, 0.25)),
        word("café\\;", (1, 7), Segment("?", 0.25, 0.5, -71.5, 0.375), Segment("@@r", 0.5, 1)),
        word("nineteen", (10, 14), Segment("n!", 1, 1.5)),
        word("84", (10, 14), Segment("t^", 1.5, 2)),
        TimedWord.between_words(Segment("noise", 2, 2.5)),
        word("'em", (17, 20), Segment("m", 2.5, 3)),
    ),
)


def test_festival_finds_every_relation_and_saves_the_same_utterance(tmp_path):
    ours, theirs = tmp_path / "ours.utt", tmp_path / "theirs.utt"
    ours.write_text(festival_utt.dumps(UTTERANCE, "001"), "utf-8")
    above = "R:SylStructure.parent.parent"
    paths = f"name {above}.name {above}.R:Token.parent.punc {above}.R:Phrase.parent.name"
    features = " ".join(f'(item.feat s "{path}")' for path in paths.split())
    lines = festival(
        f"(set! u (utt.load nil {scheme.quote(str(ours))}))",
        f'(define (show s) (format t "%s %s %s %s\\n" {features}))',
        "(mapcar show (utt.relation.items u 'Segment))",
        f"(utt.save u {scheme.quote(str(theirs))})",
    )
    assert lines == [
        "# 0 0 0",
        '? café\\; " B',
        '@@r café\\; " B',
        "n! nineteen ), B",
        "t^ 84 ), B",
        "noise 0 0 0",
        "m 'em . BB",
    ]
    assert festival_utt.read(theirs) == UTTERANCE


def test_festivals_own_utterance_and_labels_are_read(tmp_path):
    utt, lab = tmp_path / "a.utt", tmp_path / "a.lab"
    festival(
        '(set! u (utt.synth (Utterance Text "Hi, you.")))',
        f"(utt.save u {scheme.quote(str(utt))})",
        f"(utt.save.segs u {scheme.quote(str(lab))})",
    )
    utterance, labels = festival_utt.read(utt), xlabel.read(lab)
    assert [word.text for word in utterance.words if word.kind == "word"] == ["Hi", "you"]
    assert [segment.name for segment in utterance.segments] == [label.name for label in labels]
    assert utterance.segments[-1].end == pytest.approx(labels[-1].end, abs=1e-3)


def test_festival_reads_prompts_and_labels(tmp_path):
    data, lab = tmp_path / "utts.data", tmp_path / "a.lab"
    data.write_text(prompts.dumps([("take 2", TEXT)]), "utf-8")
    lab.write_text(xlabel.dumps([Label("#", 0, 0.5), Label("t^", 0.5, 1)]))
    assert festival(
        f'(mapcar (lambda (x) (format t "%s\\n" x)) (car (load {scheme.quote(str(data))} t)))',
        f"(set! u (utt.relation.load (Utterance Text nil) 'Segment {scheme.quote(str(lab))}))",
        """(mapcar (lambda (s) (format t "%s\\n" (item.name s)))
                   (utt.relation.items u 'Segment))""",
    ) == ["take 2", TEXT, "#", "t^"]
