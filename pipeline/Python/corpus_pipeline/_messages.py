"""Passes the tool's messages on to sys.stderr, since a notebook does not show the standard error of a process."""

import shutil
import sys
from collections.abc import Iterable
from typing import NamedTuple

_ERROR = "error: "
_PROGRESS = "progress: "


class LastWords(NamedTuple):
    """The tool's error, and the last line that it wrote before. Either may be empty."""

    error: str
    remark: str


def can_redraw() -> bool:
    """Whether a line can be drawn over, as in a terminal or a notebook, but not in a log."""
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def relay(messages: Iterable[bytes]) -> LastWords:
    """Shows progress and warnings as they come. An error is returned instead of being shown."""
    progress = _ProgressLine()
    error: list[str] = []
    remark = ""
    try:
        for message in messages:
            line = message.decode(errors="replace").rstrip("\r\n")
            if line.startswith(_PROGRESS):
                progress.draw(line.removeprefix(_PROGRESS))
            elif error or line.startswith(_ERROR):
                error.append(line)
            else:
                progress.clear()
                _write(line + "\n")
                remark = line or remark
    finally:
        progress.clear()
    return LastWords("\n".join(error).removeprefix(_ERROR), remark)


class _ProgressLine:
    def __init__(self) -> None:
        self._width = 0

    def draw(self, text: str) -> None:
        # A line that wraps cannot be drawn over.
        text = text[: shutil.get_terminal_size().columns - 1]
        self._width = max(self._width, len(text))
        _write("\r" + text.ljust(self._width))

    def clear(self) -> None:
        if self._width > 0:
            _write("\r" + " " * self._width + "\r")
        self._width = 0


def _write(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)
