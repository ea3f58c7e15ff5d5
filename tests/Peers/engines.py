"""JSON Lines to a vocabulary and term frequencies in Parquet, on DuckDB or on Polars.

Neither stems, so set them against `ingest --stemmer none --stop-words none`.
usage: engines.py duckdb|polars FILE.jsonl OUT_DIR
"""

import json
import sys
import time

WORD = r"[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*"


def with_duckdb(source: str, out: str) -> int:
    import duckdb

    db = duckdb.connect()
    db.execute(
        """CREATE TABLE counts AS SELECT doc_id, term, count(*)::INT AS count
           FROM (SELECT id::BIGINT AS doc_id, unnest(regexp_extract_all(lower(text), ?)) AS term FROM read_json(?))
           GROUP BY ALL""",
        [WORD, source],
    )
    db.execute(
        """CREATE TABLE vocabulary AS
           SELECT (row_number() OVER (ORDER BY sum(count) DESC, term) - 1)::INT AS term_id, term,
                  sum(count)::BIGINT AS frequency, count(*) AS document_frequency
           FROM counts GROUP BY term"""
    )
    db.table("vocabulary").write_parquet(f"{out}/vocabulary.parquet")
    rows = db.sql("SELECT doc_id, term_id, count FROM counts JOIN vocabulary USING (term) ORDER BY 1, 2")
    rows.write_parquet(f"{out}/term_frequencies.parquet")
    return int(db.sql("SELECT sum(frequency) FROM vocabulary").fetchall()[0][0])


def with_polars(source: str, out: str) -> int:
    import polars as pl

    terms = pl.col("text").str.to_lowercase().str.extract_all(WORD)
    documents = pl.scan_ndjson(source).select(doc_id=pl.col("id").cast(pl.Int64), term=terms)
    tokens = documents.explode("term", empty_as_null=False)
    counts = tokens.group_by("doc_id", "term").len("count").collect()
    totals = counts.group_by("term").agg(frequency=pl.col("count").sum(), document_frequency=pl.len())
    vocabulary = totals.sort("frequency", "term", descending=[True, False]).with_row_index("term_id")
    vocabulary.write_parquet(f"{out}/vocabulary.parquet")
    rows = counts.join(vocabulary.select("term", "term_id"), on="term").select("doc_id", "term_id", "count")
    rows.sort("doc_id", "term_id").write_parquet(f"{out}/term_frequencies.parquet")
    return int(vocabulary["frequency"].sum())


if __name__ == "__main__":
    engine, source, out = sys.argv[1:]
    __import__(engine)
    start = time.perf_counter()
    total = {"duckdb": with_duckdb, "polars": with_polars}[engine](source, out)
    print(json.dumps({"seconds": round(time.perf_counter() - start, 2), "tokens": total}))
