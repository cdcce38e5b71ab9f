libkl1algebra_a_SOURCES += algebra/kernels/problem_text.c
