"""Reads folders of tables with one outside reader, and prints what it found as JSON.

Usage: read_tables.py READER TERM FOLDER...

For each folder it gives the rows of every table, and under "filtered" the rows of the vocabulary
that the reader's own filter finds for TERM. Such a filter trusts the bounds in a file's footer.
"""

import json
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

Rows = list[list[Any]]


def with_pyarrow(table: Path, term: str | None) -> Rows:
    import pyarrow.parquet as pq

    found = pq.read_table(table, filters=[("term", "=", term)] if term else None)
    found.validate(full=True)
    return [list(row.values()) for row in found.to_pylist()]


def with_pandas(table: Path, term: str | None) -> Rows:
    import pandas as pd

    frame = pd.read_parquet(table, filters=[("term", "=", term)] if term else None)
    rows: Rows = json.loads(frame.to_json(orient="values"))
    return rows


def with_polars(table: Path, term: str | None) -> Rows:
    import polars as pl

    frame = pl.scan_parquet(table)
    if term:
        frame = frame.filter(pl.col("term") == term)
    return [list(row) for row in frame.collect().rows()]


def with_duckdb(table: Path, term: str | None) -> Rows:
    import duckdb

    relation = duckdb.read_parquet(str(table))
    if term:
        relation = relation.filter(duckdb.ColumnExpression("term") == duckdb.ConstantExpression(term))
    return [list(row) for row in relation.fetchall()]


@cache
def spark_session() -> Any:
    from pyspark.sql import SparkSession

    return (
        SparkSession.builder.master("local[1]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .getOrCreate()
    )


def with_spark(table: Path, term: str | None) -> Rows:
    frame = spark_session().read.parquet(str(table))
    if term:
        frame = frame.filter(frame["term"] == term)

    # Spark reads a folder's files in an order of its own.
    in_order = frame.orderBy("_metadata.file_name", "_metadata.row_index")
    return [list(row) for row in in_order.collect()]


READERS: dict[str, Callable[[Path, str | None], Rows]] = {
    "pyarrow": with_pyarrow,
    "pandas": with_pandas,
    "polars": with_polars,
    "duckdb": with_duckdb,
    "spark": with_spark,
}


def read_folder(reader: str, folder: Path, term: str) -> dict[str, Rows]:
    read = READERS[reader]
    tables = {table.stem: read(table, None) for table in folder.glob("*.parquet")}
    return tables | {"filtered": read(folder / "vocabulary.parquet", term)}


def main() -> None:
    reader, term, *folders = sys.argv[1:]
    print(json.dumps([read_folder(reader, Path(folder), term) for folder in folders]))


if __name__ == "__main__":
    main()
