def test_a_line_for_a_line_with_warnings_that_name_it(voicekit, tmp_path):
    (tmp_path / "in.txt").write_text("£5 ☃\r\n\r\ndon’t\r\n", "utf-16", newline="")
    done = voicekit("normalize", "--file", "in.txt", cwd=tmp_path)
    assert done.stdout == "five pounds\n\ndon't\n"
    assert "in.txt:1: cannot read '☃'" in done.stderr


def test_a_us_accent_reads_the_american_way(voicekit):
    done = voicekit("normalize", "--accent", "gam", "10/02/2003")
    assert done.stdout == "october second two thousand three\n"


def test_the_users_abbreviations(voicekit, tmp_path):
    (tmp_path / "own.toml").write_text('[units]\nfur = "furlong|furlongs"')
    done = voicekit("normalize", "--abbreviations", tmp_path / "own.toml", "8 fur")
    assert done.stdout == "eight furlongs\n"
