"""Made-up files in the real formats, for the tests and the benchmarks."""
