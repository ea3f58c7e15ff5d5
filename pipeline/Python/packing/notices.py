"""Names the licences of all that is compiled into the executable, from the NuGet packages that its build restored."""

import json
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

INTRODUCTION = """\
The executable corpus-pipeline holds the .NET runtime and the libraries below, compiled from their unchanged NuGet
packages. The list gives each one's licence, and where its source is. The licences and notices that the packages
carry follow the list.

Its model of a web page's main text was learnt from the Web Content Extraction Benchmark, whose labels are by Murrough
Foley, under CC BY 4.0. Its language profiles are counts of letter groups in the translations of MediaWiki and of
The Battle for Wesnoth."""

LICENCE_FILE = re.compile(r"licen[cs]e|notice", re.IGNORECASE)
RUNTIME_PACKAGE = "Microsoft.NETCore.App.Runtime.NativeAOT."


def notices_of(assets_file: Path) -> str:
    assets = json.loads(assets_file.read_text(encoding="utf-8"))
    packages = [_folder_of(package, assets) for package in _compiled_packages(assets)]
    return "\n\n".join([INTRODUCTION, *map(_describe, packages), *_licence_texts(packages)]) + "\n"


def _compiled_packages(assets: dict[str, Any]) -> list[str]:
    """Each as NAME/VERSION. Packages without code for run time only served the build."""
    libraries = {
        name
        for target in assets["targets"].values()
        for name, library in target.items()
        if library["type"] == "package" and "runtime" in library
    }
    runtimes = {
        f"{download['name']}/{download['version'].strip('[]').split(',')[0]}"
        for framework in assets["project"]["frameworks"].values()
        for download in framework["downloadDependencies"]
        if download["name"].startswith(RUNTIME_PACKAGE)
    }
    return sorted(libraries | runtimes)


def _folder_of(package: str, assets: dict[str, Any]) -> Path:
    for cache in assets["packageFolders"]:
        folder = Path(cache, package.lower())
        if folder.is_dir():
            return folder
    raise FileNotFoundError(f"The NuGet package {package} is gone from its cache. Run: make clean wheel")


def _describe(package: Path) -> str:
    specification = ElementTree.parse(next(package.glob("*.nuspec")))

    def field(name: str) -> str | None:
        return specification.findtext(f".//{{*}}{name}")

    repository = specification.find(".//{*}repository[@url]")
    facts = {
        "Licence": field("license[@type='file']") or field("licenseUrl"),
        "Copyright": field("copyright") or field("authors"),
        "Source": field("projectUrl") if repository is None else repository.get("url"),
    }
    if not facts["Licence"]:
        raise ValueError(f"{package} names no licence, so it cannot be passed on.")
    lines = [f"  {name}: {fact}" for name, fact in facts.items() if fact]
    return "\n".join([f"{field('id')} {field('version')}", *lines])


def _licence_texts(packages: list[Path]) -> list[str]:
    """A text that several packages carry is given once, under all their names."""
    names_by_text: dict[str, list[str]] = {}
    for package in packages:
        for file in sorted(package.iterdir()):
            if file.is_file() and LICENCE_FILE.search(file.name):
                text = file.read_text(encoding="utf-8-sig", errors="replace")
                names_by_text.setdefault(text, []).append(f"===== {file.name} of {package.parent.name} =====")
    return ["\n".join([*names, "", text]) for text, names in names_by_text.items()]
