libkl1_a_SOURCES += runtime/events/events.h
