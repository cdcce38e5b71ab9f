"""Inline C builds as it would at the top of a file of its own."""
import shutil
import unittest

from driver_support import DriverCase


def program(directive, value):
    """Prints the C expression VALUE, after a loop and a suspension in generated code."""
    directive, value = (text.replace('"', '""') for text in (directive, value))
    return (f':- inline:"{directive}".\n:- module main.\n'
            "main :- count(N), N = 3.\n"
            "count(N) :- N > 0 | count(~(N - 1)).\n"
            f'count(0) :- inline:"%0 = makeint({value});":[X-int] | builtin:print(X).\n')


class InlineC(DriverCase):
    def assertValue(self, directive, value, expected):
        self.write("a.kl1", program(directive, value))
        self.assertBuilds("a.kl1", prints=f"{expected}\n")

    def test_bool_of_its_own(self):
        self.assertValue("typedef int bool;\n#define true 1", "(bool) 6 + true", 7)
        self.assertValue("typedef enum {true, false} bool /* backwards */;", "(bool) false", 1)
        self.assertValue("static const int true = 5;", "true", 5)

    def test_standard_bool_when_it_declares_none(self):
        self.assertValue('/* no bool; */ // nor bool;\nstatic char text[] = "bool;";\n'
                         "enum {YES = true}; static bool both[] = {false, true};",
                         "(bool) 6 + both[YES] + text[5]", 2)

    def test_macros_do_not_reach_generated_code(self):
        self.assertValue("#define limit 100\n# define waits 20\n#define unused 3",
                         "limit + waits + unused", 123)

    def test_feature_macros_take_effect(self):
        self.assertValue("#define _GNU_SOURCE\n#include <string.h>",
                         'sizeof strchrnul("a", 0)', 8)
        self.assertValue("#define _XOPEN_SOURCE 500\n#include <time.h>",
                         'sizeof strptime("", "", 0)', 8)

    def test_error_in_a_directive_names_the_kl1_line(self):
        self.write("a.kl1", "% First line.\n" + program("int good;\nint bad = +;", "0"))
        self.assertFails(self.kl1cc("a.kl1"), 1, "a.kl1:3:")

    @unittest.skipUnless(shutil.which("clang"), "needs clang")
    def test_clang_compiles_it_in_silence(self):
        self.write("a.kl1", program("typedef int bool;", "(bool) 6"))
        result = self.kl1cc("-c", "a.kl1", env={"KLIC_CC": "clang"})
        self.assertEqual((result.status, result.err), (0, ""))
