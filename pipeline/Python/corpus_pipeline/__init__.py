"""Runs the corpus-pipeline tool, and loads the tables that it writes.

A keyword is an option of the tool: `min_length=20` is `--min-length 20`, and `clean=True` is `--clean`.
A list repeats its option, and None leaves it out. `corpus-pipeline COMMAND --help` lists the options.
"""

from ._commands import compare, ingest, run, stats
from ._report import Report
from ._tables import Tables, load
from ._tool import Error

__all__ = ["Error", "Report", "Tables", "compare", "ingest", "load", "run", "stats"]
