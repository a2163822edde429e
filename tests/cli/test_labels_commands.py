import pytest

AUTO = "#\n0.1 26 #\n0.2 26 k\n0.3 26 ar\n0.4 26 d\n0.5 26 #\n"
HAND = (
    "0 1680 h#\n1680 2400 kcl\n2400 3680 k\n3680 4400 aa\n4400 5200 r\n5200 6400 d\n6400 8000 h#\n"
)
CORRECTED = ["0.105000 26 #", "0.230000 26 k", "0.325000 26 ar", "0.400000 26 d", "0.500000 26 #"]


@pytest.fixture
def run(voicekit, tmp_path):
    files = {"auto/s1/a.lab": AUTO, "auto/b.lab": AUTO, "hand/s1/a.phn": HAND}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    return lambda line, code=0: voicekit(*line.split(), code=code, cwd=tmp_path)


def test_correct_one_file(run):
    assert run("correct auto/b.lab hand/s1/a.phn").stdout.splitlines()[3:] == CORRECTED


def test_correct_a_folder_and_replace_nothing_unasked(run, tmp_path):
    assert "no labels for b" in run("correct auto hand -o out").stderr
    assert (tmp_path / "out/s1/a.lab").read_text().splitlines()[3:] == CORRECTED
    (tmp_path / "out/s1/a.lab").write_text(AUTO)
    assert "--force" in run("correct auto hand -o out", code=1).stderr
    assert (tmp_path / "out/s1/a.lab").read_text() == AUTO
    for force in ("", "--force"):
        said = run(f"correct auto hand -o auto {force}", code=1).stderr
        assert "is also an input" in said and "--force" not in said
    assert (tmp_path / "auto/s1/a.lab").read_text() == AUTO


def test_score(run):
    figures = dict(map(str.split, run("score hand auto").stdout.splitlines()))
    assert (figures["boundaries"], figures["boundaries_scored"]) == ("5", "3")
    assert (figures["within_20ms_percent"], figures["mean_error_ms"]) == ("66.7", "11.7")
    assert (figures["deletions"], figures["label_error_percent"]) == ("1", "25.0")
    assert run("score hand auto --confusions").stdout.splitlines()[1:] == ["r\t\t1"]


def test_a_reference_with_no_labels_is_named(run):
    done = run("score auto hand --each", code=3)
    assert done.stdout.splitlines()[1].startswith("s1/a\t") and "b failed" in done.stderr


def test_folders_with_nothing_in_common(run):
    assert "no name in common" in run("score hand/s1 auto", code=1).stderr


def test_correct_doubts_labels_of_another_sentence(run, tmp_path):
    for name, phones in (("one", "h ou l i n w uh n"), ("other", "s @ m p t r uu")):
        lines = (f"{end} 26 {phone}\n" for end, phone in enumerate(phones.split(), 1))
        (tmp_path / f"{name}.lab").write_text("#\n" + "".join(lines))
    assert "of one recording?" in run("correct one.lab other.lab").stderr
    assert not run("correct one.lab one.lab").stderr


def test_score_knows_an_accents_own_q(run, tmp_path):
    words = [f"{a}o{b}" for a in "bdhlnp" for b in "bdgpt"]
    (tmp_path / "q.dict").write_text("".join(f"{word}\t{word[0]} Q {word[2]}\n" for word in words))
    run("p2p train q.dict -o q.json")
    (tmp_path / "q.toml").write_text('parent = "reducible"\nmodel = "q.json"\n')
    (tmp_path / "q.lab").write_text(AUTO.replace("ar", "Q"))
    assert run("score auto/b.lab q.lab --confusions -a q.toml").stdout.endswith("ar\tQ\t1\n")
