"""Plain Festival reads signs, dates, times and money as `normalize` does."""

import subprocess
from pathlib import Path

import pytest

from voicekit.accent import Transcriber, load_accent
from voicekit.export.festival import write_festlex
from voicekit.formats.scheme import quote
from voicekit.lexicon import Lexicon
from voicekit.text import normalize

TEXTS = Path(__file__).with_name("festival_readings.txt").read_text("utf-8").splitlines()
WORDS = """(define (words text)
  (let ((utt (eval (list 'Utterance 'Text text))))
    (mapcar (lambda (module) (module utt)) (list Initialize Text Token_POS Token))
    (mapcar (lambda (word) (if (voicekit_spoken? word) (format t "%s " (item.name word))))
            (utt.relation.items utt 'Word))
    (format t "\\n")
    utt))"""


def check(accent, wanted, tmp_path):
    full, code, texts = Lexicon.load(), accent.code, list(wanted)
    words = {word for said in wanted.values() for word in said.split()}
    lexicon = Lexicon.of(entry for word in words for entry in full.lookup(word))
    write_festlex(Transcriber(accent, lexicon), tmp_path)
    script = f'(load "{code}_voice.scm") {WORDS}' + "".join(f"(words {quote(t)})" for t in texts)
    done = subprocess.run(
        ["festival", "--pipe"], input=script, capture_output=True, encoding="utf-8", cwd=tmp_path
    )
    assert done.stderr == ""
    said = (line.strip().lower() for line in done.stdout.splitlines())
    rows = zip(texts, said, wanted.values(), strict=True)
    wrong = [f"{text}: {own}, not {right}" for text, own, right in rows if own != right]
    assert not wrong, "\n".join(wrong)


@pytest.mark.festival
@pytest.mark.parametrize("code", ["rpx", "gam"])
def test_festival_reads_as_normalize_does(code, tmp_path):
    accent, full = load_accent(code), Lexicon.load()
    # Festival's own numbers always have the British "and".
    texts = [t for t in TEXTS if not accent.american or "hundred" not in normalize(t, full)]
    wanted = {text: normalize(text, full, american=accent.american) for text in texts}
    check(accent, wanted, tmp_path)


@pytest.mark.festival
def test_no_sign_is_lost(tmp_path):
    wanted = {
        "-3--5°C": "minus three to minus five degrees celsius",
        "-3–5°C": "minus three to five degrees celsius",
        "-3 - -5°C": "minus three to minus five degrees celsius",
        "1:50,000": "one to fifty thousand",
        "10⁻¹²": "ten to the power of minus twelve",
        "1e-5": "one e minus five",
        "x != 5": "x is not equal to five",
        "p<.05": "p less than point zero five",
        "5·5": "five point five",
        "2.5-3.5": "two point five to three point five",
        "5‰": "five per mille",
        "$1.5m-2m": "one point five million dollars to two million dollars",
        "212 555 0123": "two one two five five five zero one two three",
    }
    check(load_accent("rpx"), wanted, tmp_path)
