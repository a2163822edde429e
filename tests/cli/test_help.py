"""The help is grouped by task, and an option is the same in every command that has it."""

import typer

from voicekit.cli import COMMANDS, TASKS, build_app


def options_by_command(command=None, name="voicekit"):
    command = command or typer.main.get_command(build_app(list(COMMANDS)))
    found = {name: [p for p in command.params if p.param_type_name == "option"]}
    for word, inner in getattr(command, "commands", {}).items():
        found |= options_by_command(inner, f"{name} {word}")
    return found


def test_each_command_is_listed_under_its_task_with_a_whole_sentence(voicekit):
    sections = dict(part.partition(":\n")[::2] for part in voicekit("--help").stdout.split("\n\n"))
    for task, names in TASKS.items():
        rows = [row for row in sections[task].splitlines() if not row.startswith("   ")]
        assert [row.split()[0] for row in rows] == list(names)
        assert "..." not in sections[task]


def test_an_option_has_help_and_the_same_short_name_everywhere():
    short = {"--accent": "-a", "--output": "-o", "--file": "-f", "--jobs": "-j"}
    for name, options in options_by_command().items():
        for option in options:
            wanted = [short[flag] for flag in option.opts if flag in short]
            assert [flag for flag in option.opts if flag[1] != "-"] == wanted, (name, option.opts)
            assert option.help, (name, option.opts)


def test_commands_that_read_text_take_the_same_files():
    files = {"--lexicon", "--addenda", "--exceptions", "--abbreviations"}
    found = options_by_command()
    for name in "transcribe script record relabel utts voice say festlex htkdict mlf".split():
        assert files <= {option.opts[0] for option in found[f"voicekit {name}"]}, name
