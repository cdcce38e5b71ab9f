# What is installed besides kl1cc and its archives, and what the tarball holds.

include_HEADERS = runtime/include/kl1.h
kl1includedir = $(includedir)/kl1
nodist_kl1include_HEADERS = $(wildcard $(srcdir)/runtime/include/kl1/*.h \
    $(srcdir)/generic/include/kl1/*.h)
kl1privatedir = $(kl1includedir)/private
nodist_kl1private_HEADERS = $(wildcard $(srcdir)/runtime/include/kl1/private/*.h \
    $(srcdir)/generic/include/kl1/private/*.h)

man1_MANS = docs/kl1cc.1
doc_DATA = $(wildcard $(srcdir)/README.md)
manualdir = $(docdir)/docs
manual_DATA = $(wildcard $(srcdir)/docs/*.md)

# The example programs stay out of bindir, where one would hide the system's `factor`.
examplesdir = $(pkgdatadir)/examples
examples_DATA = $(wildcard $(srcdir)/examples/*.kl1) \
    $(filter-out $(KL1_EXAMPLES:%=$(srcdir)/%.c),$(wildcard $(srcdir)/examples/*.c))
pkglibexec_SCRIPTS = $(KL1_EXAMPLES)

vimdir = $(datadir)/vim/vimfiles
vimsyntaxdir = $(vimdir)/syntax
vimftdetectdir = $(vimdir)/ftdetect
vimftplugindir = $(vimdir)/ftplugin
textmatedir = $(pkgdatadir)/textmate
vimsyntax_DATA = editors/vim/syntax/kl1.vim
vimftdetect_DATA = editors/vim/ftdetect/kl1.vim
vimftplugin_DATA = editors/vim/ftplugin/kl1.vim
textmate_DATA = editors/textmate/kl1.tmLanguage.json

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = kl1cc.pc
CLEANFILES += kl1cc.pc

kl1cc.pc: rules/kl1cc.pc.in Makefile
	$(AM_V_GEN)sed $(call settings,PACKAGE_VERSION CODE_CFLAGS CODE_LDFLAGS) \
	    $(call settings,PROGRAM_LDFLAGS RUNTIME_LIBS) \
	    $(call folders_from,pkgconfigdir,prefix includedir pkglibdir) $< >$@

if KLIC_NAME
install-exec-hook:
	cd "$(DESTDIR)$(bindir)" && rm -f klic && $(LN_S) $(installed_kl1cc) klic
endif

installed_kl1cc = "$$(echo kl1cc | sed '$(transform)')$(EXEEXT)"
own_folders = "$(DESTDIR)$(kl1privatedir)" "$(DESTDIR)$(kl1includedir)" \
    "$(DESTDIR)$(pkglibdir)" "$(DESTDIR)$(pkglibexecdir)" \
    "$(DESTDIR)$(examplesdir)" "$(DESTDIR)$(textmatedir)" "$(DESTDIR)$(pkgdatadir)" \
    "$(DESTDIR)$(manualdir)" "$(DESTDIR)$(docdir)"

# A klic that is not our link may be the real one.
uninstall-hook:
	link="$(DESTDIR)$(bindir)/klic"; test "$$(readlink "$$link")" != $(installed_kl1cc) || rm "$$link"
	for folder in $(own_folders); do rmdir "$$folder" 2>/dev/null || true; done

# These go into the tarball whole, less what a build beside the sources leaves in them.
SOURCE_FOLDERS = .ci algebra bench compiler docs editors examples generic kl1lib rules runtime \
    test tools
BUILD_PRODUCTS = $(CLEANFILES) $(noinst_PROGRAMS) $(CONFIG_CLEAN_FILES) '*.o' '*~' .deps .dirstamp \
    __pycache__
EXTRA_DIST += dev .clang-format .clang-tidy

dist-hook:
	@tar -c -C $(srcdir) $(BUILD_PRODUCTS:%=--exclude=%) -f $(distdir)/all.tar $(SOURCE_FOLDERS)
	@cd $(distdir) && tar -x --skip-old-files -f all.tar && rm all.tar
