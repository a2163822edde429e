"""The whole way: from text to a script, recordings, a voice, and a listening test of the voice.

Run it once to get the script, and again when that is recorded.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from recipes import voices
from voicekit.accent import Transcriber
from voicekit.cli.options import say
from voicekit.errors import SettingError
from voicekit.formats import prompts
from voicekit.listen import make_test
from voicekit.output import write_text
from voicekit.voice import VoiceSettings
from voicekit.wordlist import make_script, write_wordlist


def steps(given: Namespace) -> int:
    script, voice, test = (given.project / name for name in ("script", given.name, "test"))
    reader = Transcriber.load(given.accent, given.lexicon, given.addenda)
    # 1. The sentences. A script that exists is never replaced, as the recordings have its ids.
    if not (script / "utts.data").exists():
        write_wordlist(make_script(reader, given.text, minutes=given.minutes).wordlist, script)
    texts = {prompt.id: prompt.text for prompt in prompts.read(script / "utts.data")}
    # 2. The recordings.
    if not voices.has_recordings(script):
        if not given.rehearse:
            return voices.ask_for_recordings(script, texts)
        voices.rehearse(script, texts, reader)
    # 3. The voice, without the last sentences that were recorded, which add the fewest diphones.
    recorded = {path.stem for path in (script / "wav").iterdir()}
    ids = [id for id in texts if id in recorded]
    if not 0 < given.sentences < len(ids):
        raise SettingError(f"--sentences must be above 0, and below the {len(ids)} recorded")
    kept_out = ids[-given.sentences :]
    built = voices.build_in(voice, script, VoiceSettings(keep_out=kept_out), given)
    # 4. The voice against its speaker, on those sentences.
    listed = built.work / "test.data"
    write_text(listed, prompts.dumps((id, texts[id]) for id in kept_out))
    made = make_test({given.name: str(voice), "speaker": str(script / "wav")}, test, listed)
    say(f"Give listeners {made.page.parent}, then run: voicekit listen score {test} ANSWERS")
    return 0


if __name__ == "__main__":
    parser = ArgumentParser(prog="python -m recipes.text_to_test", description=__doc__)
    add = parser.add_argument
    add("text", type=Path, nargs="+", help="files to take sentences from")
    add("project", type=Path, help="a folder for the script, the voice and the test")
    add("--accent", "-a", required=True, help="a code or a file")
    add("--name", default="voice", help="of the voice")
    add("--minutes", type=float, help="of speech to record; by default, each diphone once")
    add("--sentences", type=int, default=10, help="how many to keep out of the voice, and test on")
    voices.add_lexicons(parser)
    add("--rehearse", action="store_true", help="with no recordings, have a synthesiser read")
    voices.run(parser, steps)
