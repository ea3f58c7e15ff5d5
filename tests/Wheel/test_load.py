"""Loading tables."""

import json
import shutil
from pathlib import Path

import corpus_pipeline as cp
import pandas as pd
import pytest
from scipy.io import mmread
from scipy.sparse import csr_array
from support import REPOSITORY, tool, write, write_corpus

STORED = REPOSITORY / "tests/Stored"
STORED_TABLES = sorted(str(manifest.parent.relative_to(STORED)) for manifest in STORED.glob("*/*/manifest.json"))


def assert_equals_export(tables: cp.Tables, folder: str | Path) -> None:
    tool("export", folder, "--to", "mtx", "-o", "exported.mtx")
    exported = csr_array(mmread("exported.mtx"))
    assert tables.matrix.format == "csr"
    assert tables.matrix.shape == exported.shape
    assert (tables.matrix - exported).count_nonzero() == 0
    assert list(tables.vocabulary["term"]) == Path("exported.mtx.vocab").read_text(encoding="utf-8").splitlines()
    assert list(tables.matrix.sum(axis=1)) == list(tables.documents["length"])
    assert list(tables.matrix.sum(axis=0)) == list(tables.vocabulary["frequency"])


@pytest.mark.parametrize("name", STORED_TABLES)
def test_the_tables_of_every_release_load(name: str) -> None:
    folder = STORED / name
    tables = cp.load(folder)
    assert_equals_export(tables, folder)
    assert list(tables.documents["source"]) == list(pd.read_parquet(folder / "documents.parquet")["source"])

    stored = pd.read_parquet(folder / "vocabulary.parquet")
    assert list(tables.vocabulary["word"]) == list(stored.get("word", stored["term"]))
    assert (tables.texts is not None) == (folder / "texts.parquet").exists()


@pytest.mark.parametrize("layout", [[], ["--parts"]])
def test_empty_and_dropped_documents_leave_all_rows_aligned(layout: list[str]) -> None:
    texts = ["the", "figs figs rye", "figs figs rye", "of the", "çay rye", "and"]
    for number, text in enumerate(texts):
        write(f"in/{number}.txt", text)
    for shard in range(3):
        cp.ingest("in", output=f"shard-{shard}", shard=f"{shard}/3", dedupe=True, keep_text=True)
    tool("merge", "shard-0", "shard-1", "shard-2", *layout, "-o", "tables")

    tables = cp.load("tables")
    assert_equals_export(tables, "tables")
    assert list(tables.documents["source"]) == ["0.txt", "1.txt", "3.txt", "4.txt", "5.txt"]
    assert list(tables.vocabulary["word"]) == ["figs", "rye", "çay"]
    assert tables.matrix.toarray().tolist() == [[0, 0, 0], [2, 1, 0], [0, 0, 0], [0, 1, 1], [0, 0, 0]]
    assert tables.texts is not None
    assert list(tables.texts) == ["the", "figs figs rye", "of the", "çay rye", "and"]


def test_tables_of_many_batches_load() -> None:
    tool("generate", "--preset", "is", "--documents", "3000", "--vocabulary", "2000", "-o", "tables")
    tables = cp.load("tables")
    assert tables.matrix.nnz > 2**17
    assert_equals_export(tables, "tables")


def test_the_matrix_has_small_indices_and_counts_whose_products_do_not_overflow() -> None:
    cp.ingest(write("figs.txt", "fig " * 50_000), output="tables")
    matrix = cp.load("tables").matrix
    assert (matrix @ matrix.T).toarray().tolist() == [[50_000**2]]
    assert matrix.indices.itemsize == matrix.indptr.itemsize == 4


def test_a_runs_folder_gives_its_corpus() -> None:
    write_corpus("in")
    cp.run("in", output="study", model="zipf")
    assert_equals_export(cp.load("study"), "study/corpus")


def test_a_folder_may_have_the_name_of_an_option() -> None:
    cp.ingest(write("a.txt", "ripe figs"), output="--quiet")
    assert cp.load("--quiet").matrix.sum() == 2


def test_a_later_version_is_refused() -> None:
    manifest = shutil.copytree(STORED / "v3/parts", Path("tables")) / "manifest.json"
    manifest.write_text(json.dumps({**json.loads(manifest.read_text()), "format_version": 99}))
    with pytest.raises(cp.Error, match="tables/manifest.json.*99"):
        cp.load("tables")


@pytest.mark.parametrize(
    ("lost", "complaint"),
    [("manifest.json", "tables: .* unfinished"), ("documents.parquet/part-00001.parquet", "00001.parquet: is missing")],
)
def test_tables_that_are_not_whole_are_refused(lost: str, complaint: str) -> None:
    shutil.copytree(STORED / "v3/parts", "tables")
    Path("tables", lost).unlink()
    with pytest.raises(cp.Error, match=complaint):
        cp.load("tables")
