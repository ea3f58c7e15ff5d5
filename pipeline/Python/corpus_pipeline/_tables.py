"""Loads a folder of tables. The tool reads and verifies it, so its versions and layouts are known in one place."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.sparse import csr_array

from ._arguments import AnyPath, to_arguments, to_path
from ._tool import call


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Tables:
    """What `load` returns: a counted corpus in memory.

    Attributes:
        matrix: How often each term occurs in each document. An empty document has a row too.
        documents: A row for each row of the matrix.
        vocabulary: A row for each column of the matrix, the most frequent term first.
        texts: The plain text of each document, or None if the tables were made without `keep_text`.
    """

    matrix: csr_array
    documents: pd.DataFrame
    vocabulary: pd.DataFrame
    texts: "pd.Series[str] | None"

    def __repr__(self) -> str:
        return f"<Tables of {len(self.documents):,} documents and {len(self.vocabulary):,} terms>"


def load(folder: AnyPath) -> Tables:
    """Loads a folder of tables. Given the folder of a `run`, it loads the tables of that run's corpus."""
    tables = _find_tables(Path(to_path(folder)))
    documents = _export(tables, "documents").to_pandas()
    vocabulary = _export(tables, "vocabulary").to_pandas()
    matrix = _to_matrix(_export(tables, "term_frequencies"), documents, vocabulary)
    keeps_text = (tables / "texts.parquet").exists()
    texts = _export(tables, "texts").to_pandas()["text"] if keeps_text else None
    return Tables(matrix=matrix, documents=documents, vocabulary=vocabulary, texts=texts)


def _find_tables(folder: Path) -> Path:
    is_of_run = (folder / "corpus" / "manifest.json").exists() and not (folder / "manifest.json").exists()
    return folder / "corpus" if is_of_run else folder


def _export(tables: Path, name: str) -> pa.Table:
    stream = call(to_arguments("export", [tables], {"to": "arrow", "table": name, "output": "-", "quiet": True}))
    return pa.ipc.open_stream(stream).read_all()


def _to_matrix(cells: pa.Table, documents: pd.DataFrame, vocabulary: pd.DataFrame) -> csr_array:
    # The cells are sorted by document, so a row starts at the first cell of its document.
    starts = np.searchsorted(cells["doc_id"].to_numpy(), documents["doc_id"].to_numpy())
    bounds = np.append(starts, len(cells))

    # Much of scikit-learn refuses 64-bit indices, while products of 32-bit counts would overflow.
    index_type = np.int32 if len(cells) <= np.iinfo(np.int32).max else np.int64
    columns = cells["term_id"].to_numpy().astype(index_type)
    counts = cells["count"].to_numpy().astype(np.int64)
    return csr_array((counts, columns, bounds.astype(index_type)), shape=(len(documents), len(vocabulary)))
