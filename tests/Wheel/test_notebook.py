"""The module in a real notebook, and the Python of the manual."""

import os
import re
import shlex
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import nbformat
import pytest
from nbclient import NotebookClient
from support import REPOSITORY, tool, write_corpus


class Elements(HTMLParser):
    def __init__(self, page: str) -> None:
        super().__init__()
        self.found: list[tuple[str, dict[str, str | None]]] = []
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.found.append((tag, dict(attrs)))


def execute(*sources: str) -> list[Any]:
    """Runs each source as a cell, and returns the outputs of all."""
    cells = [{"cell_type": "code", "source": source, "metadata": {}, "outputs": []} for source in sources]
    notebook = nbformat.from_dict({"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": cells})
    NotebookClient(notebook, timeout=600).execute()
    return [output for cell in notebook.cells for output in cell.outputs]


def text_of(outputs: list[Any], stream: str) -> str:
    return "".join(output.text for output in outputs if output.get("name") == stream)


def assert_shows(outputs: list[Any], report: str) -> None:
    [shown] = [output.data["text/html"] for output in outputs if output.output_type == "execute_result"]
    [(tag, attributes)] = Elements(shown).found
    assert (tag, attributes["sandbox"]) == ("iframe", "")
    assert attributes["srcdoc"] == Path(report).read_text(encoding="utf-8")


def code_blocks(page: str, language: str) -> list[str]:
    text = (REPOSITORY / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_a_notebook_shows_progress_and_then_the_report() -> None:
    write_corpus("one", seed=1)
    write_corpus("two", seed=2)
    name = '"></iframe><b>&lt;'
    outputs = execute(f"import corpus_pipeline as cp; cp.compare('one', 'two', output='out', name=[{name!r}, 'B'])")
    assert "\rListing files" in text_of(outputs, "stderr")
    assert_shows(outputs, "out/report.html")
    assert "&lt;/iframe&gt;" in Path("out/report.html").read_text(encoding="utf-8")


def test_the_example_of_the_modules_page_runs() -> None:
    write_corpus("pages")
    outputs = execute(*code_blocks("docs/python.md", "python"))
    assert "(60, " in text_of(outputs, "stdout")


@pytest.mark.skipif(not os.environ["CORPORA"], reason="CORPORA is not set.")
def test_the_guides_python_shows_what_it_says() -> None:
    Path("data").mkdir()
    Path("data/corpora").symlink_to(os.environ["CORPORA"])
    for command in "".join(code_blocks("docs/guide.md", "sh")).splitlines():
        if command.endswith(("-o out/health", "-o out/three")):
            tool(*shlex.split(command)[1:])

    outputs = execute(*code_blocks("docs/guide.md", "python"))
    assert_shows(outputs, "out/notebook/report.html")
    printed = text_of(outputs, "stdout")
    assert re.search(r"^energy\.sector .*\boil\b", printed, re.MULTILINE)
    for word in ["veterinary", "nursing", "nutrition"]:
        assert word in printed
