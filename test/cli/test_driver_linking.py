"""How kl1cc joins files and libraries, and reports what is missing between them."""
import re
import unittest

from driver_support import CALLER, CLASS, CLASS_USER, HELLO, PART, DriverCase, printing
from support import MPI_ENVIRONMENT, has, mpirun, needs

OWN_LISTS = ":- module lists.\nreverse(_, X) :- X = mine.\n"


class Parts(DriverCase):
    def test_objects_sources_and_c_in_any_order(self):
        self.write("a.kl1", CALLER)
        self.write("part.kl1", ":- module part.\nvalue(X) :- generic:new(answer, X).\n")
        self.write("answer.c", CLASS)
        self.assertSucceeds(self.kl1cc("-c", "a.kl1", "part.kl1", "answer.c"))
        self.assertBuilds("answer.o", "part.o", "a.o", prints="42\n")
        self.assertBuilds("a.o", "answer.c", "part.kl1", prints="42\n")

    def test_archives_give_only_what_is_used(self):
        self.write("a.kl1", CALLER)
        self.write("lib/part.kl1", PART)
        self.write("lib/unused.kl1", ":- module unused.\np :- nowhere:q.\n")
        self.assertSucceeds(self.kl1cc("-c", "lib/part.kl1", "lib/unused.kl1"))
        self.assertSucceeds(self.execute("ar", "rc", "lib/libmine.a", "lib/unused.o", "lib/part.o"))
        self.assertBuilds("lib/libmine.a", "a.kl1", prints="42\n")
        self.assertBuilds("-lmine", "-Llib", "a.kl1", prints="42\n")
        self.assertBuilds("-lmine", "a.kl1", prints="42\n",
                          env={"LIBRARY_PATH": f"/nowhere:{self.folder}/lib"})

    def test_class_that_only_the_linker_sees(self):
        self.write("a.kl1", CLASS_USER)
        self.write("answer.c", CLASS)
        self.assertSucceeds(self.kl1cc("-c", "answer.c"))
        self.assertBuilds("-Flo", "answer.o", "a.kl1", prints="42\n")
        text = CLASS.replace('"', '""')
        self.write("a.kl1", f':- inline:"{text}".\n' + CLASS_USER)
        self.assertSucceeds(self.kl1cc("-c", "a.kl1"))
        self.assertBuilds("a.o", prints="42\n")

    def test_users_module_beats_the_librarys(self):
        self.write("a.kl1", printing("lists:reverse([1, 2], X)"))
        self.write("lists.kl1", OWN_LISTS)
        self.assertBuilds("a.kl1", prints="[2,1]\n")
        self.assertBuilds("a.kl1", "lists.kl1", prints="mine\n")
        self.assertSucceeds(self.kl1cc("-c", "a.kl1", "lists.kl1"))
        self.assertBuilds("a.o", "lists.o", prints="mine\n")

    def test_library_keeps_its_own_modules(self):
        self.write("a.kl1", printing("comparator:sort(1, 2, A, _, _), X = A-B,"
                                     " sorted_bag:create([put(2), put(1), get_all(B)])"))
        self.write("own.kl1", ":- module comparator.\nsort(_, _, A, _, _) :- A = mine.\n"
                              ":- module kl1_tree.\np.\n")
        self.assertSucceeds(self.kl1cc("-c", "a.kl1", "own.kl1"))
        self.assertBuilds("a.o", "own.o", prints="-(mine,[1,2])\n")


class Libraries(DriverCase):
    def loaded(self, *arguments):
        self.assertSucceeds(self.kl1cc(*arguments))
        listing = self.execute("readelf", "-d", "a.out").out
        return set(re.findall(r"NEEDED.*\[lib(flint|pari|ffi|mpi)", listing))

    def test_plain_programs_load_no_optional_library(self):
        self.write("a.kl1", CLASS_USER)
        self.write("answer.c", CLASS)
        self.assertEqual(self.loaded("a.kl1", "answer.c"), set())

    def test_library_module_brings_flint_alone(self):
        self.write("a.kl1", printing("number_theory:next_prime(90, X)"))
        self.assertSucceeds(self.kl1cc("-c", "a.kl1"))
        self.assertEqual(self.loaded("a.o"), {"flint"})
        self.assertSucceeds(self.execute("./a.out"), "97\n")

    @needs("mpi")
    def test_mpi(self):
        self.write("a.kl1", printing("current_node(_, X)"))
        self.assertEqual(self.loaded("--mpi", "a.kl1"), {"mpi"})
        self.assertSucceeds(self.execute(*mpirun(2), "./a.out", env=MPI_ENVIRONMENT), "2\n")

    @unittest.skipIf(has("mpi"), "built with MPI")
    def test_missing_mpi(self):
        self.write("a.kl1", HELLO)
        self.assertFails(self.kl1cc("--mpi", "a.kl1"), 1, "--mpi needs MPI", "libopenmpi-dev")

    @unittest.skipIf(has("pari"), "built with PARI")
    def test_missing_pari(self):
        self.write("a.kl1", printing("generic:new(pari, X)"))
        self.assertFails(self.kl1cc("a.kl1"), 1, "a.kl1:2:17: error: this needs PARI",
                         "libpari-dev")


class Errors(DriverCase):
    def setUp(self):
        super().setUp()
        self.write("part.kl1", PART)

    def assertReports(self, arguments, *errors):
        """Exactly ERRORS, each with its source line and caret, and nothing from a tool."""
        result = self.kl1cc(*arguments)
        self.assertEqual(result.status, 1, result.err)
        self.assertEqual(result.err.splitlines()[::3], list(errors))
        self.assertNotIn("a.out", self.files())

    def test_undefined_modules_and_predicates(self):
        for goal, error in [
                ("prat:value(X)", "2:14: error: undefined module prat in prat:value/1;"
                                  " did you mean part?"),
                ("klicoi:klicio(X)", "2:16: error: undefined module klicoi in klicoi:klicio/1;"
                                     " did you mean klicio?"),
                ("elsewhere:p(X)", "2:19: error: undefined module elsewhere in elsewhere:p/1;"
                                   " is its file on the command line?"),
                ("part:valeu(X)", "2:14: error: undefined predicate part:valeu/1;"
                                  " did you mean part:value/1?"),
                ("part:value(X, 1)", "2:14: error: undefined predicate part:value/2;"
                                     " did you mean part:value/1?"),
                ("part:zzz(X)", "2:14: error: undefined predicate part:zzz/1"),
                ("lists:revers([], X)", "2:15: error: undefined predicate lists:revers/2;"
                                        " did you mean lists:reverse/2?"),
                ("X = module#prat", "2:13: error: undefined module prat; did you mean part?"),
                ("X = [predicate#(part:value/3)]", "2:14: error: undefined predicate part:value/3;"
                                                   " did you mean part:value/1?"),
                ("generic:new(vectr, X, 1)", "2:17: error: undefined class vectr;"
                                             " did you mean vector?")]:
            for mode in ([], ["--check"]):
                with self.subTest(goal=goal, mode=mode):
                    self.write("a.kl1", printing(goal))
                    self.assertReports([*mode, "a.kl1", "part.kl1"], "a.kl1:" + error)

    def test_all_errors_come_in_one_run(self):
        self.write("a.kl1", printing("part:q(X),\n  part:r(X)"))
        self.write("b.kl1", ":- module b.\np :- main:zzz.\n")
        self.assertReports(["a.kl1", "part.kl1", "b.kl1"],
                           "a.kl1:2:14: error: undefined predicate part:q/1",
                           "a.kl1:3:8: error: undefined predicate part:r/1",
                           "b.kl1:2:11: error: undefined predicate main:zzz/0")

    def test_syntax_error_hides_no_other_error_and_causes_none(self):
        def places(*arguments):
            result = self.kl1cc(*arguments)
            self.assertEqual(result.status, 1)
            return re.findall(r"^(\S+:\d+):\d+: error", result.err, re.MULTILINE)

        self.write("a.kl1", CALLER + "p :- (.\nq :- lists:zzz.\nr :- nowhere:s.\n")
        self.write("part.kl1", ":- module part.\nvalue(.\n")
        self.assertEqual(places("a.kl1", "part.kl1"),
                         ["a.kl1:3", "part.kl1:2", "a.kl1:4", "a.kl1:5"])
        self.write("a.kl1", CALLER)
        self.write("part.kl1", ":- module (.\n")
        self.assertEqual(places("a.kl1", "part.kl1"), ["part.kl1:1"])
        self.write("a.kl1", ":- module main.\nmain :- (.\n")
        self.assertEqual(places("a.kl1"), ["a.kl1:2"])

    def test_error_in_an_object_quotes_the_source_only_while_it_is_unchanged(self):
        error = "a.kl1:2:14: error: undefined predicate part:zzz/1\n"
        self.write("a.kl1", printing("part:zzz(X)"))
        self.assertSucceeds(self.kl1cc("-c", "a.kl1"))
        self.assertFails(self.kl1cc("a.o", "part.kl1"), 1, error + "main :- part:zzz(X)")
        self.write("a.kl1", HELLO)
        self.assertEqual(self.kl1cc("a.o", "part.kl1").err, error)

    def test_missing_class_when_only_the_linker_can_tell(self):
        self.write("a.kl1", CLASS_USER)
        self.assertReports(["a.kl1", "-lm"], "a.kl1:2:17: error: undefined class answer;"
                                             " no C file defines kl1_answer_class")
        self.write("a.kl1", HELLO + 'p(X) :- inline:";":[X+object(vectr)] | true.\n')
        self.assertReports(["a.kl1"],
                           "a.kl1:3:16: error: undefined class vectr; did you mean vector?")

    def test_module_defined_twice(self):
        self.write("a.kl1", CALLER + PART)
        self.assertReports(["a.kl1", "part.kl1"], "part.kl1:1:11: error: module part is defined"
                                                  " twice; the first is at a.kl1:3:11")

    def test_hidden_library_module(self):
        self.write("a.kl1", printing("lists:length([], X)"))
        self.write("lists.kl1", OWN_LISTS)
        self.assertReports(["a.kl1", "lists.kl1"],
                           "a.kl1:2:15: error: undefined predicate lists:length/2;"
                           " the module in lists.kl1 hides the library's, which has it")

    def test_no_main_or_two(self):
        error = "error: undefined predicate main:main/0, where a program starts; "
        self.assertReports(["part.kl1"], f"part.kl1:1:11: {error}no file has a module main"
                                         " (to compile without linking, use -c)")
        self.write("a.kl1", ":- module main.\nmian.\n")
        self.assertReports(["a.kl1"], f"a.kl1:1:11: {error}did you mean main:mian/0?")
        self.write("a.kl1", HELLO)
        self.write("b.c", "int main(void) { return 0; }\n")
        self.assertReports(["a.kl1", "b.c"], "a.kl1:2:1: error: the program starts here,"
                                             " so its C may not define main()")

    def test_check_accepts_a_part_of_a_program(self):
        self.write("b.kl1", ":- module b.\np :- elsewhere:q.\n")
        self.write("a.kl1", CALLER)
        self.assertSucceeds(self.kl1cc("-C", "part.kl1"))
        for files in (["b.kl1"], ["a.kl1", "part.c"]):
            result = self.kl1cc("--check", *files)
            self.assertEqual((result.status, result.err), (0, ""))

    def test_damaged_and_foreign_objects(self):
        self.write("a.kl1", CALLER)
        self.assertSucceeds(self.kl1cc("-c", "part.kl1"))
        good = (self.folder / "part.o").read_bytes()
        for contents, message in [
                (re.sub(rb"(kl1cc interface )\d", rb"\g<1>0", good), "by an older kl1cc"),
                (re.sub(rb"(kl1cc interface )\d", rb"\g<1>9", good), "by a newer kl1cc"),
                (good[:good.index(b"kl1cc interface") + 30], "part.o is damaged"),
                (b"not an object", "could not read part.o")]:
            with self.subTest(message):
                self.write("part.o", contents)
                self.assertFails(self.kl1cc("a.kl1", "part.o"), 1, message)
