"""A folder in which HTK's tools run, and each finished step is remembered."""

import shutil
import subprocess
import sys
from pathlib import Path

from voicekit.errors import VoicekitError
from voicekit.formats import htk_text, mlf
from voicekit.output import write_text

TOOLS = ("HCopy", "HCompV", "HERest", "HHEd", "HVite")


def check_tools() -> None:
    if missing := [tool for tool in TOOLS if not shutil.which(tool)]:
        raise VoicekitError(
            f"not on PATH: {', '.join(missing)}; install HTK 3.4.1, or use `voicekit relabel`"
        )


class Work:
    """Every name that HTK sees is relative to the folder, and safe."""

    def __init__(self, folder: Path, inputs: str) -> None:
        """`inputs` is a digest. Steps that were done for other inputs are done again."""
        self.folder, self._inputs = folder, inputs

    def write(self, name: str, text: str) -> None:
        write_text(self.folder / name, text)

    def run(self, step: str, command: str) -> None:
        mark = self.folder / f"log/{step}.done"
        if mark.is_file() and mark.read_text() == self._inputs:
            return
        if sys.stderr.isatty():
            print(f"{step}: {command.split()[0]}", file=sys.stderr)
        mark.unlink(missing_ok=True)
        done = subprocess.run(
            command.split(), cwd=self.folder, capture_output=True, text=True, errors="replace"
        )
        self.write(f"log/{step}.log", f"{command}\n{done.stdout}{done.stderr}")
        if done.returncode:
            cause = done.stderr.strip().partition("\n")[0]
            raise VoicekitError(
                f"{self.folder}/log/{step}.log: {command.split()[0]} failed: {cause}"
            )
        write_text(mark, self._inputs)

    def make_models(self, name: str, command: str) -> str:
        """Run a tool that writes models into `name`/, and return their file."""
        (self.folder / name).mkdir(exist_ok=True)
        self.run(name, command.replace(" ", f" -M {name} ", 1))
        return f"{name}/models"

    def train(self, name: str, models: str, labels: str, passes: int) -> str:
        """Baum-Welch passes over the utterances in `labels`.mlf."""
        for number in range(1, passes + 1):
            models = self.make_models(
                f"{name}.{number}",
                f"HERest -C training.cfg -t 250 150 1000 -H {models} "
                f"-I {labels}.mlf -S {labels}.scp phones",
            )
        return models

    def align(self, name: str, models: str, network: str, dictionary: str) -> str:
        """Write `name`.mlf, and `name`.scp without the utterances that HVite has left out."""
        self.run(
            name,
            f"HVite -C training.cfg -m -l * -y lab -H {models} -i {name}.mlf -S initial.scp "
            f"{network} {dictionary} phones",
        )
        if not (aligned := mlf.read(self.folder / f"{name}.mlf")):
            raise VoicekitError(f"{self.folder}/log/{name}.log: HVite aligned no utterance")
        self.write(f"{name}.scp", "".join(f"mfc/{htk_text.safe_name(n)}.mfc\n" for n in aligned))
        return name
