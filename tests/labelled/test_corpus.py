from voicekit.formats import xlabel
from voicekit.labelled import LabelledCorpus, utts


def test_what_utts_built_from_other_labels_counts_until_the_labels_are_edited(labelled, tmp_path):
    folder = labelled / "relabelled"
    first, second, *rest = xlabel.read(own := folder / "lab/demo_01.lab")

    def moved(path, time):
        path.write_text(
            xlabel.dumps([first._replace(end=time), second._replace(start=time), *rest])
        )

    moved(other := tmp_path / "demo_01.lab", 0.2)
    utts(folder, other)
    assert LabelledCorpus.open(folder).timed("demo_01").segments[0].end == 0.2
    moved(own, 0.1)
    assert LabelledCorpus.open(folder).timed("demo_01").segments[0].end == 0.1


def test_a_failed_recording_keeps_its_speaker(labelled):
    with (labelled / "relabelled/utterances.tsv").open("a") as table:
        table.write("ben/1\tfailed\tis empty\t\t\t\tben\t\t\t\t\n")
    assert LabelledCorpus.open(labelled / "relabelled").speakers["ben/1"] == "ben"
