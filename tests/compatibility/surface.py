"""Describing what a program can rely on: the Python names, the commands and the recipes."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import typer

from voicekit.cli import COMMANDS, build_app

ROOT = Path(__file__).parents[2]


def parameters(function):
    """Each parameter's name, how it may be passed, and whether it may be left out."""
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:  # an exception that takes any arguments
        return []
    return [[p.name, p.kind.name, p.default is not p.empty] for p in listed]


def members(cls):
    """The public methods with their parameters, and the attributes with None."""
    own = [base for base in cls.__mro__ if base.__module__.startswith("voicekit")]
    names = {name for base in own for name in (*vars(base), *inspect.get_annotations(base))}
    for base in own:
        if "__init__" in vars(base) and not hasattr(base, "__dataclass_fields__"):
            names |= set(re.findall(r"self\.(\w+)\b(?![(.])", inspect.getsource(base.__init__)))
    found = {name: getattr(cls, name, None) for name in sorted(names) if name[0] != "_"}
    is_method = lambda value: inspect.isfunction(value) or inspect.ismethod(value)  # noqa: E731
    return {name: parameters(value) if is_method(value) else None for name, value in found.items()}


def describe(value):
    return {
        "parameters": parameters(value),
        "members": members(value) if inspect.isclass(value) else {},
    }


def commands(command=None, name="voicekit"):
    """By command: its arguments in order, and its flags with whether each takes a value."""
    command = command or typer.main.get_command(build_app(list(COMMANDS)))
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    options = [p for p in command.params if p not in arguments]
    found = {
        name: {
            "arguments": [p.required for p in arguments],
            "flags": {flag: not p.is_flag for p in options for flag in p.opts + p.secondary_opts},
            "required": [p.opts[0] for p in options if p.required],
        }
    }
    for word, inner in getattr(command, "commands", {}).items():
        found |= commands(inner, f"{name} {word}")
    return found


def recipe_flags(name):
    command = [sys.executable, "-m", f"recipes.{name}", "--help"]
    shown = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    return sorted(set(re.findall(r"(?:^  |, )(--?[a-z][\w-]*)", shown, re.MULTILINE)))
