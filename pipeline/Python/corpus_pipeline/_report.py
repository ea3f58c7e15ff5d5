"""A result that shows its report in a notebook."""

import html
from pathlib import Path
from typing import Any


class Report(dict[str, Any]):
    """What `run` and `compare` return: a dict of the tool's JSON, which a notebook shows as the report.

    Attributes:
        path: The report's HTML file.
    """

    def __init__(self, result: dict[str, Any], path: Path) -> None:
        super().__init__(result)
        self.path = path

        # A later job may replace the file.
        self._page = path.read_text(encoding="utf-8")

    def __repr__(self) -> str:
        return f"<Report at {self.path}, with the keys {', '.join(self)}>"

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles apart from the notebook's, and its sandbox lets no script run.
        return (
            f'<iframe sandbox="" title="Report" srcdoc="{html.escape(self._page)}"'
            ' style="width: 100%; height: 800px; border: 1px solid #ddd"></iframe>'
        )
