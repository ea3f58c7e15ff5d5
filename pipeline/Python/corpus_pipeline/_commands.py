"""The commands of the tool as functions."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ._arguments import AnyPath, Option, to_arguments, to_path
from ._report import Report
from ._tool import Error, call


def ingest(*inputs: AnyPath, output: AnyPath, **options: Option) -> dict[str, Any]:
    """Counts the terms of files, folders or archives into tables in `output`. Returns their sizes and warnings."""
    return _result_of("ingest", inputs, output, options)


def run(*inputs: AnyPath, output: AnyPath, **options: Option) -> Report:
    """Makes a whole study in `output`: tables, statistics, fitted models, synthetic corpora and a report."""
    return _report_of("run", inputs, output, options)


def stats(*inputs: AnyPath, output: AnyPath | None = None, **options: Option) -> dict[str, Any]:
    """Returns the statistics of one folder of tables, or of raw input. Any `output` gets their figures and curves."""
    return _result_of("stats", inputs, output, options)


def compare(*corpora: AnyPath, output: AnyPath, **options: Option) -> Report:
    """Sets the first corpus against the others, and writes a report in `output`. Each is tables or raw input."""
    return _report_of("compare", corpora, output, options)


def _report_of(command: str, inputs: Sequence[AnyPath], output: AnyPath, options: Mapping[str, Option]) -> Report:
    page = Path(to_path(output), "report.html").absolute()
    return Report(_result_of(command, inputs, output, options), page)


def _result_of(
    command: str, inputs: Sequence[AnyPath], output: AnyPath | None, options: Mapping[str, Option]
) -> dict[str, Any]:
    folder = None if output is None else to_path(output)
    printed = call(to_arguments(command, inputs, {**options, "output": folder, "json": True}))
    try:
        result: dict[str, Any] = json.loads(printed)
    except ValueError:
        # Options such as dry_run print text in place of a result.
        raise Error(f"{command} gave no result. It printed this:\n{printed.decode(errors='replace')}") from None
    return result
