noinst_PROGRAMS = bench/common/stopwatch
bench_common_stopwatch_SOURCES = bench/common/stopwatch.c
