"""Checks kl1cc against generated programs, and keeps a short form of each that fails."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .checking import check, shrink
from .programs import output_of, random_cases, source_of


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m confluent", description=__doc__)
    parser.add_argument("compiler", type=Path, help="the kl1cc to check")
    parser.add_argument("--first", type=int, default=100, help="the first seed")
    parser.add_argument("--count", type=int, default=20, help="how many programs")
    parser.add_argument("--predicates", type=int, default=25, help="in each program")
    parser.add_argument("--keep", type=Path, default=Path("."),
                        help="the folder for failing programs, as seedN.kl1 and seedN.out")
    arguments = parser.parse_args()
    if not arguments.compiler.is_file():
        parser.error(f"{arguments.compiler}: no such file")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    compiler, failures = arguments.compiler.resolve(), 0
    for seed in range(arguments.first, arguments.first + arguments.count):
        cases = random_cases(seed, arguments.predicates)
        fault = check(compiler, cases, seed)
        print(f"seed {seed}: {fault or f'{len(cases)} calls agree'}", flush=True)
        if fault:
            failures += 1
            fewer = shrink(compiler, cases, seed)
            arguments.keep.mkdir(parents=True, exist_ok=True)
            (arguments.keep / f"seed{seed}.kl1").write_text(source_of(fewer), encoding="ascii")
            (arguments.keep / f"seed{seed}.out").write_text(output_of(fewer), encoding="ascii")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
