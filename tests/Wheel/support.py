"""What the tests of the wheel share."""

import random
import subprocess
from pathlib import Path

REPOSITORY = Path(__file__).parents[2]


def tool(*arguments: str | Path) -> str:
    """Runs the command that the wheel has put on the path, and returns what it prints."""
    outcome = subprocess.run(["corpus-pipeline", *arguments], capture_output=True, text=True, check=False)
    assert outcome.returncode == 0, outcome.stderr
    return outcome.stdout


def write(name: str, text: str) -> Path:
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def write_corpus(folder: str, seed: int = 1) -> None:
    """Sixty files of made-up words, which is enough for a report."""
    chance = random.Random(seed)
    words = [first + vowel + last for first in "bdfgklmnprtvz" for vowel in "aeiou" for last in "bkpxz"]
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    for number in range(60):
        text = " ".join(chance.choices(words, weights, k=chance.randint(30, 200)))
        write(f"{folder}/{number:02}.txt", text)
