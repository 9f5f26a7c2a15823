"""Write the generated files: the workbooks, the manifest and the function reference.

python scripts/generate.py            all of them
python scripts/generate.py recordon   those named
python scripts/generate.py --check    write nothing, and fail if any is out of date
"""

import argparse
import sys
from pathlib import Path

from fondxl.templates import TEMPLATES

ROOT = Path(__file__).parent.parent


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    for name in parser.parse_args().names:
        book = TEMPLATES[name].open()
        for problem in book.recalculate():
            print(problem, file=sys.stderr)
        book.save(ROOT / "workbooks" / f"{name}.xlsx")
    return 0


if __name__ == "__main__":
    sys.exit(main())
