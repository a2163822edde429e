"""The same three sentences, by two speakers, laid out as each kind of corpus is distributed."""

import json
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from voicekit.corpus import Span
from voicekit.formats import textgrid
from voicekit.labels import Label

TEXTS = ('"Don’t go, she said; it is late.', "The café is shut", 'He said "no", twice.')
WHO = ("ann", "ann", "ben")
NAMES = ("a1", "a2", "b1")
TIMES = ((0.5, 3.25), (7.0, 10.125), (3.5, 6.75))


class Layout(NamedTuple):
    title: str
    files: dict[str, str]
    """The text files."""
    sounds: list[str]
    """For each sentence, or one for them all."""
    ids: list[str]
    speakers: tuple[str, ...]


def each(pattern, texts=TEXTS):
    rows = zip(NAMES, WHO, texts, TIMES, strict=True)
    return [
        pattern.format(name=name, who=who, text=text, start=start, end=end, n=n)
        for n, (name, who, text, (start, end)) in enumerate(rows)
    ]


def lines(pattern, texts=TEXTS, header=""):
    return header + "".join(f"{line}\n" for line in each(pattern, texts))


def layout(title, files, sounds, ids="{name}", speakers=("", "", "")):
    return Layout(title, files, each(sounds), each(ids), speakers)


def spread(pattern):
    return dict(zip(each(pattern), TEXTS, strict=True))


def table(text, name="metadata.csv", sounds="wavs/{name}.wav", speakers=("", "", "")):
    title = "LJSpeech" if name.startswith("metadata") else "a table"
    return layout(f"{title} ({name})", {name: text}, sounds, speakers=speakers)


QUOTED = ['"' + text.replace('"', '""') + '"' for text in TEXTS]
JSON = [json.dumps(text, ensure_ascii=False) for text in TEXTS]
FOLDERS = "folders of recordings and transcripts"
VOICE_HEADER = "client_id\tpath\tsentence_id\tsentence\tup_votes\tage\n"

SENTENCES = {
    "id|text": table(lines("{name}|{text}")),
    "normalised": table(lines("{name}|{text} 2|{text}")),
    "piper": table(lines("{name}.wav|{who}|{text}"), sounds="wav/{name}.wav", speakers=WHO),
    "piper ids": table(lines("{name}.wav|{who}|{n}|{text}"), speakers=WHO),
    "text|speaker": table(lines("wavs/{name}.wav|{text}|{who}"), "train.txt", speakers=WHO),
    "coqui": table(lines("{name}|{text}|{text}"), "metadata.txt"),
    "coqui header": table(
        lines("wavs\\{name}.wav|{text}|{who}", header="audio_file|text|speaker_name\n"),
        speakers=WHO,
    ),
    "quoted whole": table(lines('"{name}|{text}",', [text[1:-1] for text in QUOTED])),
    "tabs": table(lines("{name}\t{text}")),
    "spaces": table(lines("{name} {text}"), "transcripts.txt"),
    "commas": table(lines("{name},{text}")),
    "spreadsheet": table(lines("{name};{text};{text}", QUOTED, "sep=;\n") + ";;\n"),
    "titled": table(
        lines("{who},{text},{name}.wav", QUOTED, "My corpus,,\nSpeaker,Transcription,File name\n"),
        "sheet.csv",
        speakers=WHO,
    ),
    "marytts": layout(FOLDERS, spread("text/{name}.txt"), "wav/{name}.wav"),
    "l2-arctic": layout(
        FOLDERS,
        spread("{who}/transcript/{name}.txt") | spread("{who}/annotation/{name}.TextGrid"),
        "{who}/wav/{name}.wav",
        "{who}/{name}",
        WHO,
    ),
    "vctk": layout(
        "VCTK",
        spread("VCTK/txt/{who}/{name}.txt") | {"VCTK/speaker-info.txt": "ID AGE"},
        "VCTK/wav48/{who}/{name}.wav",
        "VCTK/{who}/{name}",
        WHO,
    ),
    "vctk 0.92": layout(
        "VCTK",
        spread("txt/{who}/{name}.txt")
        | spread("wav48_silence_trimmed/{who}/{name}_mic2.flac")
        | {"update.txt": "News", "wav48_silence_trimmed/log.txt": "Trimmed"},
        "wav48_silence_trimmed/{who}/{name}_mic1.flac",
        "{who}/{name}",
        WHO,
    ),
    "librispeech": layout(
        "LibriSpeech",
        {
            "dev/ann/7/ann-7.trans.txt": "\n".join(each("{name} {text}")[:2]),
            "dev/ben/7/ben-7.trans.txt": each("{name} {text}")[2],
            "SPEAKERS.TXT": "14 | F | dev",
        },
        "dev/{who}/7/{name}.flac",
        speakers=WHO,
    ),
    "libritts": layout(
        "LibriTTS",
        spread("dev/{who}/7/{name}.normalized.txt")
        | dict.fromkeys(each("dev/{who}/7/{name}.original.txt"), "As printed")
        | {"dev/ann/7/ann_7.trans.tsv": "a1\tAs printed\tAs said"},
        "dev/{who}/7/{name}.wav",
        speakers=WHO,
    ),
    "common voice": layout(
        "Common Voice",
        {
            "en/validated.tsv": lines("{who}\t{name}.mp3\t9f\t{text}\t2\t", header=VOICE_HEADER),
            "en/train.tsv": VOICE_HEADER + "ann\ta1.mp3\t9f\tAgain\t2\t\n",
        },
        "en/clips/{name}.mp3",
        speakers=WHO,
    ),
    "openslr": layout(
        "OpenSLR",
        {"line_index.csv": lines("EN000{n}, {who}_01_0{n}, {text}")},
        "{who}_01_0{n}.wav",
        "{who}_01_0{n}",
        ("ann_01", "ann_01", "ben_01"),
    ),
    "kaldi": layout(
        "Kaldi",
        {
            "data/train/text": lines("{who}-{n} {text}"),
            "data/train/wav.scp": lines("{who}-{n} sound/{name}.wav"),
            "data/train/utt2spk": lines("{who}-{n}\t{who}"),
        },
        "sound/{name}.wav",
        "{who}-{n}",
        WHO,
    ),
    "nemo": layout(
        "NeMo",
        {
            "manifest.json": lines(
                '{{"audio_filepath": "/old/audio/{name}.wav", "text": {text}, "speaker": "{who}"}}',
                JSON,
            )
        },
        "audio/{name}.wav",
        speakers=WHO,
    ),
}


def clock(seconds, mark):
    return f"00:00:{seconds:06.3f}".replace(".", mark)


def subtitles(mark, pattern, header=""):
    cues = sorted(zip(TIMES, each(pattern), strict=True))
    return header + "".join(
        f"{n}\n{clock(start, mark)} --> {clock(end, mark)}\n{text}\n\n"
        for n, ((start, end), text) in enumerate(cues, 1)
    )


def eaf(tiers):
    """Each tier is its attributes, and its spans."""
    slots, body = "", ""
    for t, (attributes, spans) in enumerate(tiers):
        body += f"<TIER {' '.join(f'{k}={quoteattr(v)}' for k, v in attributes.items())}>\n"
        for n, (start, end, text) in enumerate(spans):
            for edge, time in (("s", start), ("e", end)):
                value = "" if time is None else f'TIME_VALUE="{round(time * 1000)}"'
                slots += f'<TIME_SLOT TIME_SLOT_ID="{edge}{t}_{n}" {value}/>\n'
            body += (
                f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="a{t}_{n}"'
                f' TIME_SLOT_REF1="s{t}_{n}" TIME_SLOT_REF2="e{t}_{n}">'
                f"<ANNOTATION_VALUE>{escape(text)}</ANNOTATION_VALUE>"
                "</ALIGNABLE_ANNOTATION></ANNOTATION>\n"
            )
        body += "</TIER>\n"
    head = '<?xml version="1.0" encoding="UTF-8"?>\n<ANNOTATION_DOCUMENT>\n<HEADER/>\n'
    return f"{head}<TIME_ORDER>\n{slots}</TIME_ORDER>\n{body}</ANNOTATION_DOCUMENT>\n"


SPANS = {
    own: tuple(Span(*t, text) for who, t, text in zip(WHO, TIMES, TEXTS, strict=True) if who == own)
    for own in ("ann", "ben")
}
_PAUSES = [Label("sil", 0, 0.5), Label("<p:>", 3.25, 5), Label("sp", 5, 7), Label("#", 10.125, 11)]
_LABELS = {who: [Label(text, a, b) for a, b, text in spans] for who, spans in SPANS.items()}

# Each of these goes with talk.wav.
INTERVIEWS = {
    "textgrid": {
        "talk.TextGrid": textgrid.dumps(
            _LABELS
            | {"ann": sorted(_LABELS["ann"] + _PAUSES, key=lambda label: label.start)}
            | {"notes": [Label("A door bangs", 1, 2)]}
        )
    },
    "webvtt": {
        "talk.vtt": subtitles(".", "<v.loud {who}><i>{text}</i></v>", "WEBVTT\n\nNOTE Mine\n\n")
    },
    "elan": {
        "talk.eaf": eaf(
            [
                ({"TIER_ID": "tx@A", "PARTICIPANT": "ann"}, SPANS["ann"]),
                ({"TIER_ID": "French", "PARENT_REF": "tx@A"}, [Span(0.5, 3.25, "Reste")]),
                ({"TIER_ID": "ben"}, SPANS["ben"]),
            ]
        )
    },
    "fave": {
        "talk.txt": lines(
            "S{who}\t{who}\t{start}\t{end}\t{text}", header="Speaker\tName\tBeg\tEnd\tText\n"
        )
    },
    "fave from a spreadsheet": {
        "talk.txt": lines(
            '"S"\t"{who}"\t"{start:e}"\t{end}\t{text}\tchecked', [QUOTED[0], TEXTS[1], QUOTED[2]]
        )
    },
    "kaldi": {
        "text": lines("{name} {text}"),
        "wav.scp": "talk talk.wav\n",
        "segments": lines("{name} talk {start} {end}"),
        "utt2spk": lines("{name} {who}"),
    },
    "nemo": {
        "train.jsonl": "".join(
            json.dumps(
                {"audio_filepath": "talk.wav", "text": text, "speaker": who}
                | {"offset": start, "duration": end - start}
            )
            + "\n"
            for who, spans in SPANS.items()
            for start, end, text in spans
        )
    },
}
SRT = subtitles(",", '{{\\an8}}<font color="red">{text}</font>')
