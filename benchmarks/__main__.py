"""Print the benchmarks as a Markdown table: `python -m benchmarks [topic ...]`."""

import importlib
import pkgutil
import sys
from pathlib import Path

modules = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
topics = sys.argv[1:] or [name for name in modules if name not in ("__main__", "harness")]

print("| Work | Against | Measured | Target | |\n|---|---|---|---|---|")
for topic in topics:
    for benchmark in importlib.import_module(f"benchmarks.{topic}").benchmarks():
        *cells, met = benchmark.run()
        print("|", " | ".join([*cells, "met" if met else "**missed**"]), "|", flush=True)
