from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def work_in_own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
