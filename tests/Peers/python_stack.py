#!/usr/bin/python3
"""The same job on the usual Python stack: a second opinion on results, and the peer for speed.

usage: python_stack.py html|csv|extractor|dump PATH STOP-LIST [--processes N] [--similarity] [--bigrams]
needs: apt-get install python3-sklearn python3-lxml python3-stemmer python3-gensim
"""
import argparse
import csv
import html
import json
import re
import time
from multiprocessing import Pool
from pathlib import Path

import numpy as np
import Stemmer
from lxml import etree
from scipy import sparse
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.preprocessing import normalize

WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
INLINE = ("a abbr b big blink cite code em font i kbd mark nobr s samp small span "
          "strike strong sub sup tt u var wbr").split()
BOGUS_COMMENT = re.compile(r"<!(?![-\[])[^>]*>")  # HTML5 hides these; libxml2 prints them
HEADER_END = re.compile(r"content-type:.*?(\r?\n\r?\n|\r\r)", re.I | re.S)


def files(path):
    return sorted(p for p in path.rglob("*") if p.is_file()) if path.is_dir() else [path]


def read_html(paths):
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    for file in paths:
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


def read_csv(paths):
    for file in paths:
        with file.open(newline="") as rows:
            yield from (html.unescape(row["text"]) for row in csv.DictReader(rows))


def read_extractor(paths):
    for file in paths:
        for doc in re.finditer(r"<doc [^\n]*>\n[^\n]*\n(.*?)</doc>", file.read_text(), re.S):
            yield html.unescape(doc[1])


READERS = {"html": read_html, "csv": read_csv, "extractor": read_extractor}


def read_dump(path, processes):
    from gensim.corpora.wikicorpus import WikiCorpus
    corpus = WikiCorpus(str(path), dictionary={}, processes=processes, article_min_tokens=1, token_min_len=1)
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


def count(documents, stop_list, words=lambda doc: WORD.findall(doc.lower().replace("’", "'"))):
    stop = set(stop_list.read_text().split())
    stemmer = Stemmer.Stemmer("english")
    vectorizer = CountVectorizer(analyzer=lambda doc: stemmer.stemWords([w for w in words(doc) if w not in stop]))
    return vectorizer.fit_transform(documents), vectorizer.vocabulary_


def count_bigrams(documents, stop_list):
    stop = set(stop_list.read_text().split())
    stemmer = Stemmer.Stemmer("english")
    terms = lambda doc: stemmer.stemWords([w for w in WORD.findall(doc.replace("’", "'")) if w not in stop])
    return CountVectorizer(tokenizer=terms, token_pattern=None, ngram_range=(2, 2)).fit_transform(documents)


def count_files(kind, paths, stop_list):
    return count(READERS[kind](paths), stop_list)


def join(parts):
    """One matrix from several that each have a vocabulary of their own."""
    columns = {}
    for counts, vocabulary in parts:
        renumbered = np.empty(len(vocabulary), counts.indices.dtype)
        renumbered[list(vocabulary.values())] = [columns.setdefault(term, len(columns)) for term in vocabulary]
        counts.indices = renumbered[counts.indices]
    for counts, _ in parts:
        counts.resize(counts.shape[0], len(columns))
    return sparse.vstack([counts for counts, _ in parts])


def ingest(kind, path, stop_list, processes):
    if kind == "dump":
        return count(read_dump(path, processes), stop_list, words=list)[0]
    paths = files(path)
    processes = min(processes, len(paths))
    if processes == 1:
        return count_files(kind, paths, stop_list)[0]
    with Pool(processes) as pool:
        return join(pool.starmap(count_files, [(kind, paths[i::processes], stop_list) for i in range(processes)]))


def main(kind, path, stop_list, processes, similarity, bigrams):
    start = time.perf_counter()
    if bigrams:
        counts = count_bigrams(READERS[kind](files(path)), stop_list)
        print(json.dumps(dict(vocabulary_size=counts.shape[1], ingest_seconds=time.perf_counter() - start)))
        return
    counts = ingest(kind, path, stop_list, processes)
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
    if similarity:
        start = time.perf_counter()
        result["similarity_histogram"] = similarity_histogram(counts).tolist()
        result["similarity_seconds"] = time.perf_counter() - start
    print(json.dumps(result))


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(usage=__doc__)
    arguments.add_argument("kind")
    arguments.add_argument("path", type=Path)
    arguments.add_argument("stop_list", type=Path)
    arguments.add_argument("--processes", type=int, default=1)
    arguments.add_argument("--similarity", action="store_true")
    arguments.add_argument("--bigrams", action="store_true")
    main(**vars(arguments.parse_args()))
