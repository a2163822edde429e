import shutil
from pathlib import Path

import pytest


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Files that release 0.1.0 wrote or read, in the working folder. The archive never changes."""
    shutil.unpack_archive(Path(__file__).with_name("stored_0_1.zip"), tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path
