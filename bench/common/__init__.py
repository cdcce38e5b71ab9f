"""What the benchmarks share: building programs, measuring them, and printing the figures."""
