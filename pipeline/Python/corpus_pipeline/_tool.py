"""Finds the executable, runs it, and stops it."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib import metadata
from pathlib import Path

from ._messages import can_redraw, relay

_NAME = "corpus-pipeline"
_SECONDS_TO_NOTICE_INTERRUPT = 1
_SECONDS_TO_TIDY_UP = 10


class Error(Exception):
    """The tool failed, or refused an option. The message is the tool's own."""

    # Tracebacks then show the name under which it can be caught.
    __module__ = "corpus_pipeline"


def call(arguments: list[str]) -> bytes:
    """Returns the tool's standard output, and meanwhile shows its progress and warnings."""
    with _start(arguments) as process, ThreadPoolExecutor(max_workers=1) as reader:
        assert process.stdout and process.stderr
        try:
            output = reader.submit(process.stdout.read)
            last_words = relay(process.stderr)
            exit_code = process.wait()
        except BaseException:
            _stop(process)
            raise

    if exit_code != 0:
        raise Error(last_words.error or _describe_crash(exit_code, last_words.remark))
    return output.result()


def _start(arguments: list[str]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [_find_executable(), *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env={**os.environ, "CORPUS_PIPELINE_PROGRESS_FEED": "1" if can_redraw() else "0"},
    )


def _stop(process: subprocess.Popen[bytes]) -> None:
    try:
        # Ctrl+C usually reaches the tool as well, and a second signal would end it before it has tidied up.
        if not _ends_within(process, _SECONDS_TO_NOTICE_INTERRUPT):
            process.terminate()
            _ends_within(process, _SECONDS_TO_TIDY_UP)
    finally:
        process.kill()
        process.wait()


def _ends_within(process: subprocess.Popen[bytes], seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True


def _describe_crash(exit_code: int, remark: str) -> str:
    cause = f"signal {-exit_code}" if exit_code < 0 else f"exit code {exit_code}"
    return f"{_NAME} ended with {cause}." + (f" Its last message was: {remark}" if remark else "")


@cache
def _find_executable() -> Path:
    """The one that was installed with this module. A notebook's PATH often lacks it, or leads to another release."""
    site = Path(__file__).parent.parent
    installations = metadata.distributions(name=_NAME, path=[str(site)])
    recorded = [site / file for each in installations for file in each.files or [] if file.name == _NAME]

    # "pip install --target" records a wrong path, and puts it into bin.
    for path in [site / "bin" / _NAME, *recorded]:
        if path.is_file():
            return path
    raise Error(f"The executable {_NAME} of the module in {site} is missing. Install the wheel again.")
