"""The wheel as a file, and what pip makes of it."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from importlib import metadata, resources
from pathlib import Path
from zipfile import ZipFile

import corpus_pipeline as cp
from support import REPOSITORY, tool, write

WHEEL = Path(os.environ["WHEEL"])


def test_it_is_installed_outside_the_checkout_and_without_dotnet() -> None:
    assert shutil.which("dotnet") is None
    assert not Path(cp.__file__).is_relative_to(REPOSITORY)
    assert resources.files(cp).joinpath("py.typed").is_file()
    assert tool("--version").strip() == metadata.version("corpus-pipeline")


def test_it_is_under_30_mb() -> None:
    assert WHEEL.stat().st_size < 30_000_000


def test_auditwheel_finds_the_same_tag() -> None:
    audit = subprocess.check_output([sys.executable, "-m", "auditwheel", "show", WHEEL], text=True)
    tag = WHEEL.stem.split("-")[-1]
    assert f'consistent with the following platform tag: "{tag}"' in " ".join(audit.split())


def test_an_executable_that_needs_more_than_the_c_library_is_not_tagged_manylinux() -> None:
    platform_tag_of = runpy.run_path(str(REPOSITORY / "pipeline/Python/packing/platform_tag.py"))["platform_tag_of"]
    assert platform_tag_of(Path(sys.base_prefix, "bin/openssl")).startswith("linux_")


def test_it_names_the_licence_of_every_library() -> None:
    with ZipFile(WHEEL) as wheel:
        licences = {Path(name).name: wheel.read(name).decode() for name in wheel.namelist() if "/licenses/" in name}
    assert licences["LICENSE"] == (REPOSITORY / "LICENSE").read_text()

    notices = licences["THIRD-PARTY-NOTICES.txt"]
    projects = [*REPOSITORY.glob("stages/*.csproj"), *REPOSITORY.glob("pipeline/*/*.csproj")]
    references = re.findall(r'PackageReference Include="([^"]+)" />', "".join(map(Path.read_text, projects)))
    for library in [*references, "J2N", "Microsoft.NETCore.App.Runtime.NativeAOT"]:
        assert re.search(rf"^{library}\S* \S+\n  Licence: ", notices, re.MULTILINE), library
    assert re.search(r"^UTF.Unknown \S+\n  Licence: .*MPL-1.1", notices, re.MULTILINE)
    assert "NOTICE.txt of lucene.net" in notices


def test_the_module_finds_its_executable_without_the_path() -> None:
    write("a.txt", "ripe figs")
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", "site", WHEEL], check=True)
    script = "import corpus_pipeline as cp; print(cp.stats('a.txt')['tokens'], 'site/corpus' in cp.__file__)"
    assert subprocess.check_output([sys.executable, "-c", script], env={}) == b"2 False\n"
    assert subprocess.check_output([sys.executable, "-c", script], env={"PYTHONPATH": "site"}) == b"2 True\n"
