"""`export table`, read back by pandas."""

import pytest

from voicekit.errors import InputError
from voicekit.export.table import export_table
from voicekit.formats import tsv

pandas = pytest.importorskip("pandas")


def exported(folder, path, **options):
    export_table(folder, path, **options)
    return pandas.read_csv(path, sep="\t", dtype={"phone": str})


def set_confidences(folder, value):
    """Give each site `value(row)`, or with None drop the column, as older folders lack it."""
    rows = tsv.read(folder / "variants.tsv")
    names = [name for name in rows[0] if name != "confidence"]
    cells = [[row[name] for name in names] + ([value(row)] if value else []) for row in rows]
    (folder / "variants.tsv").write_text(tsv.dumps(names + ["confidence"] * bool(value), cells))


def test_a_row_for_each_phone(voicekit, clean, tmp_path):
    voicekit("export", "table", clean.path, "-o", tmp_path / "phones.csv")
    table = pandas.read_csv(tmp_path / "phones.csv")
    for name, rows in table.groupby("id"):
        labels = [tuple(each) for each in clean.tier(name, "phones") if each.name != "#"]
        assert list(zip(rows.phone, rows.start, rows.end, strict=True)) == labels
    vowel = table[(table.word == "house") & (table.keysymbol == "ouu")].squeeze()
    columns = ["word_number", "stress", "phone", "ipa", "arpabet", "previous", "following"]
    assert vowel[columns].tolist() == [3, 1, "uu", "ʉ", "UW1", "h", "s"]
    assert (vowel.rule, vowel.alternatives, vowel.status) == ("conv_ouu", "ow", "ok")
    assert vowel.duration == pytest.approx(vowel.end - vowel.start)


def test_deletions_complete_a_rules_sites(clean, tmp_path):
    table = exported(clean.path, tmp_path / "t.tsv", deletions=True)
    sites = [row for row in clean.table("variants.tsv") if row["rule"] == "do_tapped_r"]
    rows = table[(table.rule == "do_tapped_r") & table.alternatives.notna()]
    assert list(zip(rows.word, rows.phone, rows.start, strict=True)) == [
        (site["word"], site["chosen"], float(site["start"])) for site in sites
    ]
    dropped = rows[rows.phone == "0"]
    assert len(dropped) and set(dropped.keysymbol) == {"r"} and set(dropped.duration) == {0}


def test_every_confidence_of_the_aligner_reaches_the_table(clean, tmp_path):
    table = exported(clean.path, tmp_path / "t.tsv", deletions=True)
    words = table[table.word_choice.notna()].drop_duplicates(["id", "word_number"])
    sites = [row for row in clean.table("variants.tsv") if row["rule"] not in ("pause", "reading")]
    whole = [site for site in sites if site["rule"] in ("weak_form", "homograph")]
    columns = ["word", "word_choice", "word_alternatives", "word_confidence"]
    assert whole and words[columns].values.tolist() == [
        [site["word"], site["rule"], site["alternatives"], float(site["confidence"])]
        for site in whole
    ]
    rows = table[table.confidence.notna()]
    found = set(zip(rows.id, rows.start, rows.confidence, strict=True))
    places = {(site["id"], float(site["start"])) for site in sites if site not in whole}
    assert {row[:2] for row in found} == places
    assert found <= {(s["id"], float(s["start"]), float(s["confidence"])) for s in sites}


def test_confidence_is_kept_only_while_the_choice_stands(labelled, relabel_phone, tmp_path):
    folder = labelled / "relabelled"
    set_confidences(folder, lambda row: round(float(row["start"]) / 10, 5))
    relabel_phone(folder, "demo_01", "uu", "ow")
    table = exported(folder, tmp_path / "t.tsv")
    house = (table.word == "house") & (table.keysymbol == "ouu")
    assert table[house].phone.item() == "ow" and table[house].confidence.isna().item()
    others = table[
        table.rule.isin(["conv_ouu", "do_tapped_r"]) & table.alternatives.notna() & ~house
    ]
    assert others.confidence.tolist() == pytest.approx((others.start / 10).tolist(), abs=1e-5)
    assert table[table.alternatives.isna()].confidence.isna().all()

    set_confidences(folder, None)
    assert exported(folder, tmp_path / "t.tsv").confidence.isna().all()
    set_confidences(folder, lambda row: "high")
    with pytest.raises(InputError, match=r"variants\.tsv: in a row of demo_01.*'high'"):
        export_table(folder, tmp_path / "t.tsv")


def test_speakers_statuses_and_awkward_names(awkward, tmp_path):
    export_table(awkward.path, tmp_path)
    table = pandas.read_csv(tmp_path / "phones.tsv", sep="\t")
    assert '\'=say "it" | é' in set(table.id)
    anna = table[table.speaker == "anna"]
    assert set(anna[anna.word == "house"].status) == {"ok"}
    assert set(anna[anna.word == "judge"].status) == {"suspect"}
    assert table[table.speaker == "ben"].word.iloc[0] == "my"


def test_it_is_not_written_over_its_input(voicekit, labelled):
    target = labelled / "relabelled/variants.tsv"
    before = target.read_bytes()
    done = voicekit("export", "table", target.parent, "-o", target, code=1)
    assert "is also an input" in done.stderr and target.read_bytes() == before
