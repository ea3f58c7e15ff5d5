"""Calling the tool: its options, results, messages and interruption."""

import json
import os
import pty
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

import corpus_pipeline as cp
import numpy as np
import pandas as pd
import pytest
from support import tool, write, write_corpus

AWKWARD_NAMES = ["--", "--quiet", "-o", "a b", "a=b:c", "$(touch x);'\"", "*", "@list", "çay 茶"]


def test_a_result_is_the_tools_json() -> None:
    write_corpus("in")
    printed = tool("stats", "in", "--top", "3", "--by-label", "--rare-share", "0.2", "--json")
    top: Any = np.int64(3)
    assert cp.stats(Path("in"), top=top, by_label=True, rare_share=0.2, seed=None) == json.loads(printed)


def test_a_list_repeats_its_option() -> None:
    for name in "abc":
        write(f"in/{name}.txt", "ripe figs")
    assert cp.ingest("in", output="tables", exclude=["a.*", Path("b.txt")])["documents"] == 1


def test_false_turns_off_what_a_config_turns_on() -> None:
    write("in/a.txt", "ripe figs")
    write("in/b.txt", "ripe figs")
    config = write("my.toml", 'inputs = ["in"]\ndedupe = true')
    assert cp.ingest(config=config, output="on")["documents"] == 1
    assert cp.ingest(config=config, output="off", dedupe=False)["documents"] == 2


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_inputs_outputs_and_values_stay_text(name: str) -> None:
    text = write(name, "ripe figs")
    assert cp.ingest(name, output="from-text")["tokens"] == 2
    text.unlink()

    write("rows.jsonl", json.dumps({"text": "ripe figs", name: "kept"}))
    cp.ingest("rows.jsonl", output=name, label_column=name)
    assert list(pd.read_parquet(Path(name, "documents.parquet"))["label"]) == ["kept"]


def test_a_lone_dash_is_a_file_and_not_standard_input() -> None:
    write("-", "ripe figs")
    assert cp.stats("-")["tokens"] == 2


def test_an_empty_path_is_not_the_current_folder() -> None:
    with pytest.raises(ValueError, match="path is empty"):
        cp.stats("")


def test_a_tilde_is_the_home_folder(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("HOME", os.path.abspath("home"))
    write("home/a.txt", "ripe figs")
    cp.ingest("~/a.txt", output="~/tables")
    assert cp.load("~/tables").matrix.sum() == 2
    assert not Path("~").exists()


@pytest.mark.parametrize(
    ("options", "kind", "complaint"),
    [
        ({"stemer": "none"}, cp.Error, "^'--stemer' is not an option of ingest.*--stemmer"),
        ({"language": "klingon"}, cp.Error, "klingon"),
        ({"sample": True}, cp.Error, "--sample"),
        ({"metadata": "absent.csv"}, cp.Error, "absent.csv"),
        ({"executor": "slurm", "shards": 2, "dry_run": True}, cp.Error, "(?s)gave no result.*#!/bin/bash"),
        ({"label_column": ""}, ValueError, "label_column is empty"),
        ({"exclude": {"a": 1}}, TypeError, "exclude must be .* not dict"),
    ],
)
def test_a_wrong_option_is_named(options: dict[str, Any], kind: type[Exception], complaint: str) -> None:
    with pytest.raises(kind, match=complaint):
        cp.ingest(write("a.txt", "ripe figs"), output="tables", **options)


def test_an_error_is_raised_whole_and_not_shown_as_well(capsys: pytest.CaptureFixture[str]) -> None:
    command = ["corpus-pipeline", "compare", "a", "-o", "b"]
    printed = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    assert printed.count("\n") > 1
    with pytest.raises(cp.Error) as raised:
        cp.compare("a", output="b")
    assert f"error: {raised.value}\n" == printed
    assert capsys.readouterr().err == ""


def test_a_crash_is_raised_with_its_last_message(monkeypatch: pytest.MonkeyPatch) -> None:
    crashing = write("crashing", "#!/bin/sh\necho 'No such instructions.' >&2; echo >&2; kill -KILL $$").absolute()
    crashing.chmod(0o755)
    monkeypatch.setattr("corpus_pipeline._tool._find_executable", lambda: crashing)
    with pytest.raises(cp.Error, match="signal 9.*No such instructions"):
        cp.stats("in")


def test_warnings_go_to_pythons_stderr_unless_quiet(capsys: pytest.CaptureFixture[str]) -> None:
    write("in/a.txt", "ripe figs")
    Path("in/çay.txt.gz").write_bytes(b"\x1f\x8b\x08\x00cut short")
    cp.ingest("in", output="loud", skip_damaged=True)
    shown = capsys.readouterr().err
    assert "çay.txt.gz" in shown
    assert "\r" not in shown

    cp.ingest("in", output="quiet", skip_damaged=True, quiet=True)
    assert capsys.readouterr().err == ""


def test_a_terminal_gets_one_line_of_progress_that_is_cleared() -> None:
    write_corpus("in")
    screen, terminal = pty.openpty()
    script = "import corpus_pipeline as cp; cp.ingest('in', output='tables', stop_words='none', stemmer='none')"
    subprocess.run([sys.executable, "-c", script], stderr=terminal, check=True)
    os.write(terminal, b"end")
    shown = b""
    while not shown.endswith(b"end"):
        shown += os.read(screen, 4096)
    assert shown.startswith(b"\rListing files")
    assert shown.endswith(b"   \rend")


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to Python", "to its group"])
def test_an_interrupt_stops_the_tool(send: Any) -> None:
    # The tool has no other reason to end while it waits for more of this pipe.
    os.mkfifo("endless.txt")
    script = "import corpus_pipeline as cp; cp.ingest('endless.txt', output='tables', format='lines')"
    python = subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, start_new_session=True)
    with open("endless.txt", "wb", buffering=0) as pipe:
        pipe.write(b"ripe figs\n")
        send(python.pid, signal.SIGINT)
        assert python.communicate(timeout=60)[1].endswith(b"KeyboardInterrupt\n")
        with pytest.raises(BrokenPipeError):
            pipe.write(b"more figs\n")
