"""Has Hatchling put the native executable and its licences into the wheel, and tag the wheel for that executable."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Hatchling loads this file by its path, and would not find the files beside it.
sys.path.insert(0, str(Path(__file__).parent))

from notices import notices_of
from platform_tag import platform_tag_of

REPOSITORY = Path(__file__).resolve().parents[3]
EXECUTABLE = REPOSITORY / "artifacts/native/corpus-pipeline"
RESTORED_PACKAGES = REPOSITORY / "artifacts/native-build/obj/CorpusPipeline.Cli/project.assets.json"
NOTICES = REPOSITORY / "artifacts/native/THIRD-PARTY-NOTICES.txt"


class NativeHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        for path in (EXECUTABLE, RESTORED_PACKAGES):
            if not path.exists():
                raise FileNotFoundError(f"{path} is missing. Build the wheel with: make wheel")

        build_data["tag"] = f"py3-none-{platform_tag_of(EXECUTABLE)}"
        build_data["pure_python"] = False
        build_data["shared_scripts"][str(EXECUTABLE)] = EXECUTABLE.name

        NOTICES.write_text(notices_of(RESTORED_PACKAGES), encoding="utf-8")
        licences = f"corpus_pipeline-{self.metadata.version}.dist-info/licenses"
        for path in (REPOSITORY / "LICENSE", NOTICES):
            build_data["force_include"][str(path)] = f"{licences}/{path.name}"
