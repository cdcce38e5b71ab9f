"""What a group of tests reports."""
from dataclasses import dataclass, field


@dataclass
class Outcome:
    passed: int = 0
    skipped: int = 0
    failures: list[str] = field(default_factory=list)

    def record(self, name: str, fault: str | None) -> None:
        if fault is None:
            self.passed += 1
        else:
            self.failures.append(f"FAIL {name}: {fault.rstrip()}")

    def add(self, other: "Outcome") -> None:
        self.passed += other.passed
        self.skipped += other.skipped
        self.failures += other.failures
