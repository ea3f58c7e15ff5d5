#!/usr/bin/python3
"""The same job on the usual Python stack: a second opinion on results, and the peer for speed.

usage: python_stack.py html|csv|extractor|dump PATH STOP-LIST [--similarity]
needs: apt-get install python3-sklearn python3-lxml python3-stemmer python3-gensim
"""
import csv
import html
import json
import re
import sys
import time
from pathlib import Path

import numpy as np
import Stemmer
from lxml import etree
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.preprocessing import normalize

WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
INLINE = ("a abbr b big blink cite code em font i kbd mark nobr s samp small span "
          "strike strong sub sup tt u var wbr").split()
BOGUS_COMMENT = re.compile(r"<!(?![-\[])[^>]*>")  # HTML5 hides these; libxml2 prints them
HEADER_END = re.compile(r"content-type:.*?(\r?\n\r?\n|\r\r)", re.I | re.S)


def files(path):
    return sorted(p for p in path.rglob("*") if p.is_file()) if path.is_dir() else [path]


def read_html(path):
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    for file in files(path):
        raw = file.read_bytes()
        try:
            page = raw.decode()
        except UnicodeDecodeError:
            page = raw.decode("cp1252", "replace")
        if not page.lstrip().startswith("<") and (header := HEADER_END.search(page, 0, 3000)):
            page = page[header.end():]
        page = BOGUS_COMMENT.sub("", page.replace("\0", "")).strip()
        tree = etree.fromstring(page.encode(), parser) if page else None
        if tree is None:
            yield ""
            continue
        etree.strip_elements(tree, "script", "style", with_tail=False)
        etree.strip_tags(tree, *INLINE)
        yield " ".join(tree.itertext())


def read_csv(path):
    for file in files(path):
        with file.open(newline="") as rows:
            yield from (html.unescape(row["text"]) for row in csv.DictReader(rows))


def read_extractor(path):
    for file in files(path):
        for doc in re.finditer(r"<doc [^\n]*>\n[^\n]*\n(.*?)</doc>", file.read_text(), re.S):
            yield html.unescape(doc[1])


def read_dump(path):
    from gensim.corpora.wikicorpus import WikiCorpus
    corpus = WikiCorpus(str(path), dictionary={}, processes=2, article_min_tokens=1, token_min_len=1)
    return corpus.get_texts()


def similarity_histogram(counts, bins=50):
    """Share of all pairs of distinct documents in each bin of cosine similarity."""
    unit = normalize(counts.astype("f4"))
    size, total = unit.shape[0], np.zeros(bins)
    for start in range(0, size, 500):
        block = (unit[start:start + 500] @ unit[start:].T).toarray()
        upper = block[np.triu(np.ones(block.shape, bool), 1)]
        total += np.bincount(np.minimum((upper * bins).astype(int), bins - 1), minlength=bins)
    return total / total.sum()


def main(kind, path, stop_list, *flags):
    stop = set(Path(stop_list).read_text().split())
    stemmer = Stemmer.Stemmer("english")

    def terms(doc):
        words = doc if kind == "dump" else WORD.findall(doc.lower().replace("’", "'"))
        return stemmer.stemWords([word for word in words if word not in stop])

    read = {"html": read_html, "csv": read_csv, "extractor": read_extractor, "dump": read_dump}[kind]
    start = time.perf_counter()
    counts = CountVectorizer(analyzer=terms).fit_transform(read(Path(path)))
    seconds = time.perf_counter() - start
    all_lengths = np.asarray(counts.sum(1)).ravel()
    counts, n = counts[all_lengths > 0], all_lengths[all_lengths > 0]
    sigma2 = np.log(1 + n.var() / n.mean() ** 2)
    centre = np.asarray(normalize(counts.astype("f8")).sum(0)).ravel()
    result = dict(
        vocabulary_size=counts.shape[1], documents=len(n), empty_documents=len(all_lengths) - len(n),
        tokens=int(n.sum()), mean_distinct_terms=counts.nnz / len(n), mean_length=n.mean(),
        length_variance=n.var(), mu=np.log(n.mean()) - sigma2 / 2, sigma2=sigma2,
        mean_similarity=(centre @ centre - len(n)) / (len(n) * (len(n) - 1)), ingest_seconds=seconds)
    if "--similarity" in flags:
        start = time.perf_counter()
        result["similarity_histogram"] = similarity_histogram(counts).tolist()
        result["similarity_seconds"] = time.perf_counter() - start
    print(json.dumps(result))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 3 else sys.exit(__doc__)
