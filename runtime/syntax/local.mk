libkl1_a_SOURCES += runtime/syntax/encoding.h
libkl1_a_SOURCES += runtime/syntax/name_index.h
libkl1_a_SOURCES += runtime/syntax/operators.h
libkl1_a_SOURCES += runtime/syntax/parser.h
libkl1_a_SOURCES += runtime/syntax/scanner.h
libkl1_a_SOURCES += runtime/syntax/writer.h
