include generic/data/local.mk
include generic/library/local.mk
libkl1_a_SOURCES += generic/include/kl1/private/builtins.h
libkl1_a_SOURCES += generic/include/kl1/string.h
libkl1_a_SOURCES += generic/include/kl1/vector.h
libkl1_a_SOURCES += generic/include/kl1/private/versions.h
