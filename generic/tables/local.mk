libkl1_a_SOURCES += generic/tables/atom_table.c
libkl1_a_SOURCES += generic/tables/misuse.c
libkl1_a_SOURCES += generic/tables/numerals.c
libkl1_a_SOURCES += generic/tables/singleton.h
libkl1_a_SOURCES += generic/tables/structure.c
libkl1_a_SOURCES += generic/tables/term_map.c
libkl1_a_SOURCES += generic/tables/term_map.h
libkl1_a_SOURCES += generic/tables/wrapper.c
