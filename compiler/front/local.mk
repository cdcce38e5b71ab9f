kl1cc_SOURCES += compiler/front/diagnostics.h
kl1cc_SOURCES += compiler/front/front.h
kl1cc_SOURCES += compiler/front/suggest.h
