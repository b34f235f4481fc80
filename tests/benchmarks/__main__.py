"""Run every benchmark, or the named ones: python -m tests.benchmarks [NAME].."""

import importlib
import os
import platform
import sys
from pathlib import Path

files = sorted(Path(__file__).parent.glob("[!_]*.py"))
known = [file.stem for file in files if "\ndef main(" in file.read_text(encoding="utf-8")]

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"no benchmark {min(unknown)!r}; choose from {', '.join(known)}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or known:
        print(f"\n== {name}", flush=True)
        importlib.import_module(f"tests.benchmarks.{name}").main()
