"""Drops near-copies with datasketch, as the peer of --near-duplicates.

usage: near_duplicates.py TEXTS.jsonl
It prints the seconds that signatures and index took, without reading the file, and the documents that it dropped.
"""

import json
import re
import sys
import time

from datasketch import MinHash, MinHashLSH  # type: ignore[import-untyped, unused-ignore]

THRESHOLD = 0.8
HASHES = 128
WORDS_IN_RUN = 5
WORD = re.compile(r"[^\W_]+")


def runs_of(text: str) -> list[bytes]:
    words = WORD.findall(text.lower())
    starts = range(max(1, len(words) - WORDS_IN_RUN + 1)) if words else range(0)
    return [" ".join(words[start : start + WORDS_IN_RUN]).encode() for start in starts]


def count_near_copies(texts: list[str]) -> int:
    index = MinHashLSH(threshold=THRESHOLD, num_perm=HASHES)
    all_runs = (runs for runs in map(runs_of, texts) if runs)
    dropped = 0
    # The generator shares one set of hash functions among all signatures, which is datasketch's fastest way.
    for number, signature in enumerate(MinHash.generator(all_runs, num_perm=HASHES)):
        if index.query(signature):
            dropped += 1
        else:
            index.insert(number, signature, check_duplication=False)
    return dropped


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as lines:
        texts = [json.loads(line)["text"] for line in lines]
    start = time.perf_counter()
    dropped = count_near_copies(texts)
    print(json.dumps({"seconds": time.perf_counter() - start, "dropped": dropped}))


if __name__ == "__main__":
    main()
