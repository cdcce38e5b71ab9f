"""Folders, flags and C files as they come from a project that KLIC built."""
from driver_support import HELLO, DriverCase


class OldProjects(DriverCase):
    def test_one_variable_defined_in_several_files(self):
        self.write("shared.h", "int counter;\n")
        self.write("bump.c", '#include "shared.h"\nint bump(void) { return counter += 20; }\n')
        self.write("a.kl1", """\
            :- inline:"#include ""shared.h"\"".
            :- module main.
            main :- inline:"counter = 1; bump(); %0 = makeint(counter);":[N-int] | builtin:print(N).
            """)
        self.assertBuilds("a.kl1", "bump.c", prints="21\n")

    def test_c89_is_for_the_users_files_alone(self):
        self.write("a.kl1", HELLO)
        self.write("old.c", "#ifdef __STDC_VERSION__\n#error too new\n#endif\nint restrict;\n")
        self.assertBuilds("a.kl1", "old.c", env={"KLIC_CC_OPTIONS": "-std=gnu89"}, prints="hello\n")

    def test_klics_libraries_are_passed_over(self):
        self.write("a.kl1", HELLO)
        [*_, link] = self.commands("-lklict", "-lklicm", "-lklicx", "a.kl1")
        self.assertEqual([word for word in link if word.startswith("-lklic")], ["-lklicx"])

    def test_what_klic_left_is_named(self):
        self.write("a.kl1", HELLO)
        self.write("a.c", "int module_main, predicate_main_xmain_0;\n")
        self.assertSucceeds(self.kl1cc("-c", "a.c"))
        self.write("a.c", "#include <klic/klichdr.h>\n")
        self.write("a.ext", "")
        for words, left in (["a.o"], "a.o"), (["a.c"], "a.c"), (["-C", "a.kl1"], "a.c"):
            self.assertFails(self.kl1cc(*words), 255,
                             f"{left} was made by KLIC; remove it, and build it again from a.kl1")
        self.assertSucceeds(self.kl1cc("-c", "a.kl1"))
        self.assertBuilds("a.o", prints="hello\n")
