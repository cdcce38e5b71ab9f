libkl1ffi_a_SOURCES += generic/ffi/foreign.h
libkl1ffi_a_SOURCES += generic/ffi/function.c
libkl1ffi_a_SOURCES += generic/ffi/library.c
libkl1ffi_a_SOURCES += generic/ffi/pointer.c
libkl1ffi_a_SOURCES += generic/ffi/signature.c
libkl1ffi_a_SOURCES += generic/ffi/symbols.c
libkl1ffi_a_SOURCES += generic/ffi/types.c

KL1_LIBRARY_MODULES += kl1lib/ffi.kl1
