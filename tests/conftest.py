"""Fixtures for every test, and skipping for tests whose outside tools or data are absent."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from voicekit.acoustic import wav2vec2
from voicekit.errors import SettingError

pytest_plugins = ["tests.browser", "tests.labelled_runs"]

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
PROGRAMS = {
    "festival": ["festival", "text2wave", "ch_wave"],
    "htk": ["HVite", "HERest"],
    "ffmpeg": ["ffmpeg"],
    "espeak": ["espeak-ng"],
    "browser": ["chromium"],
}
# CI names the markers whose tests must run, so that a missing tool fails instead of skipping.
REQUIRED = os.environ.get("VOICEKIT_REQUIRE", "").split(",")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("torch") and not all(
        map(importlib.util.find_spec, ["torch", "transformers"])
    ):
        pytest.skip("torch and transformers are not installed")
    for marker, programs in PROGRAMS.items():
        if item.get_closest_marker(marker):
            missing = [program for program in programs if not shutil.which(program)]
            if marker == "browser" and not importlib.util.find_spec("playwright"):
                missing.append("playwright")
            if missing:
                pytest.skip(f"{missing[0]} is not installed")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    required = any(item.get_closest_marker(marker) for marker in REQUIRED)
    if "shared" in REQUIRED and "shared" in item.fixturenames and SHARED.is_dir():
        required = True
    if report.skipped and required and not item.get_closest_marker("htk"):
        report.outcome, report.longrepr = "failed", f"must not be skipped: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def shared():
    """The folder of evaluation data beside the checkout."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the evaluation data is not in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def wav2vec2_folder():
    """The pretrained model, which is downloaded if need be. Mark its tests `download`."""
    try:
        return wav2vec2.locate()
    except SettingError as error:
        pytest.skip(str(error))


@pytest.fixture(scope="session")
def voicekit():
    """Run the command line as a user does. Asserts the exit code, and that nothing crashed."""

    def run(*arguments, code=0, **options):
        command = [sys.executable, "-m", "voicekit", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == code, done.stderr
        return done

    return run
