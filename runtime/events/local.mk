libkl1_a_SOURCES += runtime/events/events.h
libkl1_a_SOURCES += runtime/events/descriptors.c
libkl1_a_SOURCES += runtime/events/loop.c
libkl1_a_SOURCES += runtime/events/signals.c
libkl1_a_SOURCES += runtime/events/sources.h
libkl1_a_SOURCES += runtime/events/timers.c
