"""The flags and environment variables of kl1cc."""
import re

from driver_support import CLASS, CLASS_USER, HELLO, DriverCase, printing
from support import BUILD, CC, TOP, has


class Usage(DriverCase):
    def setUp(self):
        super().setUp()
        self.write("a.kl1", HELLO)

    def test_help_and_version(self):
        for flag in ("-h", "--help"):
            result = self.kl1cc(flag)
            self.assertSucceeds(result)
            self.assertTrue(result.out.startswith("Usage: kl1cc"))
        self.assertRegex(self.kl1cc("--version").out, r"\Akl1cc \d+\.\d+")

    def test_manual_and_man_page_have_every_flag_of_the_help(self):
        flags = set(re.findall(r"(?<![\w-])--?[A-Za-z]\w*(?![\w-])", self.kl1cc("--help").out))
        self.assertGreater(len(flags), 30)
        man_page = re.sub(r"\\f[RP]", "", (TOP / "docs/kl1cc.1").read_text()).replace("\\-", "-")
        for page in (man_page, (TOP / "docs/command.md").read_text()):
            missing = {flag for flag in flags - {"-ON"} if not re.search(rf"{flag}\b", page)}
            self.assertEqual(missing, set())

    def test_help_on_a_full_disk(self):
        result = self.execute("sh", "-c", '"$0" --help >/dev/full', BUILD / "kl1cc")
        self.assertFails(result, 1, "cannot write to standard output")

    def test_mistakes(self):
        self.write("notes.txt", "")
        (self.folder / "folder.kl1").mkdir()
        for arguments, message in [
                ([], "no input files"),
                (["-q", "a.kl1"], "unknown option -q"),
                (["--fast", "a.kl1"], "unknown option --fast"),
                (["--color=red", "a.kl1"], "unknown option --color=red"),
                (["a.kl1", "-o"], "-o needs a value"),
                (["a.kl1", "-o", ""], "the value of -o is empty"),
                (["-Pmany", "a.kl1"], "-P needs a number of jobs, not 'many'"),
                (["-Ofull", "a.kl1"], "unknown level of optimisation -Ofull"),
                (["--run", "-c", "a.kl1"], "--run cannot go with"),
                (["b.kl1"], "cannot read b.kl1: No such file or directory"),
                (["folder.kl1"], "cannot read folder.kl1: Is a directory"),
                (["notes.txt"], "notes.txt: the name of an input must end in .kl1"),
                (["-Flo", "'open", "a.kl1"], "a quote is not closed")]:
            with self.subTest(arguments):
                self.assertFails(self.kl1cc(*arguments), 255, "kl1cc: error: " + message)
        self.assertEqual(self.files(), ["a.kl1", "folder.kl1", "notes.txt"])

    def test_flags_that_only_klic_needs_change_nothing(self):
        def without_scratch(commands):
            return re.sub(r"\.kl1cc-\w+", "", str(commands))

        ignored = ["-n", "-t", "-dp", "-shm", "-R", "-K", "kl1cmp", "-Dklicdb", "-x", ".", "-X."]
        self.assertEqual(without_scratch(self.commands(*ignored, "a.kl1")),
                         without_scratch(self.commands("a.kl1")))

    def test_dry_run_makes_nothing(self):
        compile_step, link_step = self.commands("a.kl1")
        level = "-Og" if has("sanitizers") else "-O2"
        self.assertEqual(compile_step[:len(CC) + 2], [*CC, "-c", level])
        self.assertIn(str(BUILD / "libkl1.a"), link_step)
        self.assertEqual(self.files(), ["a.kl1"])

    def test_letters_combine_and_flags_may_follow_files(self):
        result = self.kl1cc("a.kl1", "-vRnohello")
        self.assertSucceeds(result)
        self.assertEqual([line.split()[0] for line in result.err.splitlines()], [CC[0]] * 2)
        self.assertSucceeds(self.execute("./hello"), "hello\n")

    def test_flags_reach_the_tools(self):
        for flags, compiling, linking in [
                (["-O"], ["-O"], []), (["-O0"], ["-O0"], []), (["-O3"], ["-O3"], []),
                (["-g"], ["-g"], []), (["-I", "in", "-Iout"], ["-Iin", "-Iout"], []),
                (["-L", "in", "-l", "z", "-lm"], [], ["-Lin", "-lz"]),
                (["-p"], ["-p"], ["-p"]), (["-pg"], ["-pg"], ["-pg"]), (["-pl"], [], ["-p"])]:
            with self.subTest(flags):
                compile_step, link_step = self.commands(*flags, "a.kl1")
                watched = {*compiling, *linking}
                self.assertEqual([word for word in compile_step if word in watched], compiling)
                self.assertEqual([word for word in link_step if word in watched], linking)

    def test_environment_names_the_tools(self):
        tools = {"KLIC_CC": "my-cc -first", "KLIC_CC_OPTIONS": "-DA='b c' $HOME",
                 "KLIC_LD": "my-ld", "KLIC_LD_OPTIONS": "-static", "KLIC_INCLUDE": "/in clude"}
        compile_step, link_step = self.commands("a.kl1", env=tools)
        self.assertEqual(compile_step[:2], ["my-cc", "-first"])
        self.assertLessEqual({"-DA=b c", "$HOME", "-I/in clude"}, set(compile_step))
        self.assertEqual((link_step[0], "-static" in link_step), ("my-ld", True))

        _, link_step = self.commands("-Fld", "other-ld", "-Flo", "-s -t", "a.kl1", env=tools)
        self.assertEqual(link_step[0], "other-ld")
        self.assertEqual([word for word in link_step if word in ("-s", "-t", "-static")],
                         ["-s", "-t"])

    def test_klic_library_counts_only_if_our_runtime_is_there(self):
        (self.folder / "lib").mkdir()
        env = {"KLIC_LIBRARY": "lib"}
        self.assertIn(str(BUILD / "libkl1.a"), self.commands("a.kl1", env=env)[1])
        for archive in BUILD.glob("libkl1*.a"):
            (self.folder / "lib" / archive.name).symlink_to(archive)
        self.assertIn("lib/libkl1.a", self.commands("a.kl1", env=env)[1])

    def test_missing_compiler(self):
        self.assertFails(self.kl1cc("a.kl1", env={"KLIC_CC": "./no-cc"}), 1,
                         "cannot run ./no-cc to compile a.kl1: No such file or directory")

    def test_headers_and_macros_reach_c_files(self):
        self.write("a.kl1", CLASS_USER)
        self.write("headers/base.h", "#define BASE 100\n")
        self.write("answer.c", "#include <base.h>\n" + CLASS)
        self.assertBuilds("-I", "headers", "a.kl1", "answer.c", prints="105\n",
                          env={"KLIC_CC_OPTIONS": "'-DANSWER=BASE + 5'"})


class Messages(DriverCase):
    def setUp(self):
        super().setUp()
        self.write("a.kl1", printing("X = 1, Lonely = 2"))

    def test_check_writes_nothing_and_runs_no_tool(self):
        result = self.kl1cc("--check", "a.kl1", env={"KLIC_CC": "false"})
        self.assertFails(result, 0, "a.kl1:2:16: warning:", "Lonely")
        self.assertEqual(self.files(), ["a.kl1"])

    def test_warnings_off_and_as_errors(self):
        self.assertEqual(self.kl1cc("--check", "-w", "a.kl1").err, "")
        self.assertFails(self.kl1cc("-Werror", "a.kl1"), 1, "a.kl1:2:16: error:")
        self.assertEqual(self.files(), ["a.kl1"])

    def test_colour(self):
        self.assertIn("\033[", self.kl1cc("--check", "--color=always", "a.kl1").err)
        self.assertNotIn("\033[", self.kl1cc("--check", "a.kl1").err)

    def test_one_run_reports_every_file(self):
        self.write("b.kl1", ":- module b.\np :- (.\n")
        self.write("c.kl1", ":- module c.\np :- q.\n")
        self.assertFails(self.kl1cc("a.kl1", "b.kl1", "c.kl1"), 1, "b.kl1:2:", "c.kl1:2:6: error:")

    def test_remarks_on_generated_c_are_hidden_and_those_on_the_users_are_not(self):
        noisy = self.wrapped_compiler("echo remark >&2")
        self.write("b.c", "int b;\n")
        self.assertEqual(self.kl1cc("-c", "b.c", env=noisy).err, "remark\n")
        self.write("a.kl1", HELLO)
        self.assertEqual(self.kl1cc("-c", "a.kl1", env=noisy).err, "")

    def test_output_that_no_input_can_make(self):
        self.write("a.c", "int unused;\n")
        self.assertFails(self.kl1cc("-C", "-o", "b.c", "a.c"), 255,
                         "nothing would be written to b.c: no input can be compiled to a .c file")

    def test_old_fashioned_inline_c_builds_in_silence(self):
        self.write("a.kl1", ':- inline:"twice(n) int n; { return 2 * n; }".\n' + printing("get(X)")
                   + 'get(X) :- inline:"%0 = makeint(twice(atoi(""21"")));":[Y-int] | X = Y.\n')
        self.assertBuilds("a.kl1", prints="42\n")

    def test_error_in_inline_c_names_the_kl1_line(self):
        self.write("a.kl1", ':- module main.\n\nmain :- inline:"no_such_name = 1;" | true.\n')
        self.assertFails(self.kl1cc("a.kl1"), 1, "a.kl1:3:", "no_such_name",
                         "could not compile a.kl1")
