"""What the benchmark commands share: their --runs option, and how they end."""
import argparse
import sys
from collections.abc import Callable
from typing import NoReturn

from .measuring import Failed


def at_least(least: int) -> Callable[[str], int]:
    """A type for argparse."""
    def count(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"must be at least {least}")
        return int(text)
    return count


def new_parser(description: str | None, runs: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("-r", "--runs", type=at_least(1), default=runs,
                        help=f"run each command so many times ({runs})")
    return parser


def exit_after(main: Callable[[], int | None]) -> NoReturn:
    """With the status that MAIN returns, or with the message of a run that failed."""
    try:
        sys.exit(main())
    except Failed as failure:
        sys.exit(str(failure))
