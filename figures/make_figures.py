"""make_figures.py FOLDER: writes every picture of the docs, and prints the tables beside them."""

import sys
from pathlib import Path

import charts
import comparisons
import medical
import options
import phantom
import tables


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for part in charts, phantom, medical, comparisons, options:
        part.make(folder)
    tables.report()


if __name__ == "__main__":
    main()
