"""opensearch_sizes.py FILE...: the bytes of each file's index in the OpenSearch of tests/with-opensearch.

A file holds JSON Lines with a "text". Prints a line for each, with a size for each analyser. Documents are shuffled,
as a twin's are, and the index is merged into one segment.
"""

import json
import os
import random
import sys
import urllib.request
from typing import Any

ANALYSERS = ("standard", "english")
DOCUMENTS_IN_REQUEST = 1000


def send(method: str, path: str, body: str = "") -> Any:
    address = f"{os.environ['OPENSEARCH_URL']}/sizes{path}"
    headers = {"Content-Type": "application/json"}
    request = urllib.request.Request(address, body.encode() or None, headers, method=method)
    with urllib.request.urlopen(request) as answer:
        return json.load(answer)


def record(number: int, text: str) -> str:
    lines = [{"index": {"_id": str(number)}}, {"text": text}]
    return "".join(json.dumps(line, ensure_ascii=False) + "\n" for line in lines)


def index_bytes(texts: list[str], analyser: str) -> int:
    mappings = {"properties": {"text": {"type": "text", "analyzer": analyser}}}
    send("PUT", "", json.dumps({"settings": {"refresh_interval": -1}, "mappings": mappings}))
    records = [record(number, text) for number, text in enumerate(texts)]
    for start in range(0, len(records), DOCUMENTS_IN_REQUEST):
        if send("POST", "/_bulk?filter_path=errors", "".join(records[start : start + DOCUMENTS_IN_REQUEST]))["errors"]:
            sys.exit("The engine refused a document.")
    for step in ("/_refresh", "/_forcemerge?max_num_segments=1", "/_refresh"):
        send("POST", step)
    segments = send("GET", "/_segments")["indices"]["sizes"]["shards"]["0"][0]["segments"].values()
    send("DELETE", "")
    return sum(segment["size_in_bytes"] for segment in segments if segment["search"])


def read_texts(path: str) -> list[str]:
    with open(path, encoding="utf-8") as lines:
        texts = [json.loads(line)["text"] for line in lines]
    random.Random(1).shuffle(texts)
    return [text for text in texts if text.strip()]


if __name__ == "__main__":
    for texts in map(read_texts, sys.argv[1:]):
        print(*(index_bytes(texts, analyser) for analyser in ANALYSERS), flush=True)
