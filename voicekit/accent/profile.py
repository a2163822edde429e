"""Writing a speaker's own probabilities as an accent file."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from voicekit.accent.accent import Accent
from voicekit.accent.definition import DATA, VERSION
from voicekit.accent.merged_words import is_merged


def speaker_toml(
    accent: Accent,
    probabilities: Mapping[tuple[str, str], Sequence[float]],
    folder: Path,
    notes: Mapping[tuple[str, str], str] | None = None,
) -> str:
    """An accent file, to be kept in `folder`, that inherits from `accent`.

    `probabilities` has those of every outcome, by rule and environment. `notes` become comments.
    """
    parent = accent.layers[-1]
    name = parent.code if parent.path.is_relative_to(DATA) else os.path.relpath(parent.path, folder)
    lines = [
        "# How often this speaker chose each outcome. --accent accepts this file.",
        f"version = {VERSION}",
        f"parent = {json.dumps(name, ensure_ascii=False)}",
        "",
        "[probabilities]",
    ]
    for rule in accent.rules:
        stated = (case for case in rule.cases if not is_merged(case.environment))
        environments = {case.environment: case for case in stated if len(case.outcomes) > 1}
        for environment, case in environments.items():
            if rates := probabilities.get((rule.name, environment)):
                parts = [json.dumps(rule.name) if not rule.name.isidentifier() else rule.name]
                parts += [environment or '""'] if environment or len(environments) > 1 else []
                outcomes = case.text.removeprefix(f"{environment}: ").split(" / ")[0]
                note = "; ".join(
                    filter(None, [outcomes, (notes or {}).get((rule.name, environment))])
                )
                numbers = ", ".join(f"{rate:.4f}" for rate in rates)
                lines.append(f"{'.'.join(parts)} = [{numbers}]  # {note}")
    return "\n".join(lines) + "\n"
