"""kl1cc --run and its cache."""
import os

from driver_support import HELLO, DriverCase, printing


class Run(DriverCase):
    def setUp(self):
        super().setUp()
        self.write("a.kl1", HELLO)
        self.cache = self.folder / "cache"

    def assertRuns(self, *flags, prints="hello\n", compiles):
        result = self.kl1cc("--run", "-v", *flags, "a.kl1", env={"KL1_CACHE": "cache"})
        self.assertSucceeds(result, prints)
        self.assertEqual(result.err != "", compiles, result.err)

    def test_arguments_input_and_status_are_the_programs(self):
        self.write("a.kl1", """\
            :- module main.
            main :- unix:argv(Words), io:instream([getc(Byte)]),
                io:outstream([print(Words-Byte), nl, sync(Done)]), leave(Done).
            leave(0) :- unix:exit(7).
            """)
        result = self.kl1cc("--run", "a.kl1", "--", "-p", "1", "b c", "-o", "--", stdin="A",
                            env={"KL1_CACHE": "cache"})
        self.assertEqual((result.status, result.out), (7, '-(["b c","-o","--"],65)\n'))
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.kl1", "cache"])

    def test_second_run_compiles_nothing_until_the_text_or_a_flag_changes(self):
        self.assertRuns(compiles=True)
        self.assertRuns(compiles=False)
        self.assertRuns("-O0", compiles=True)
        self.assertRuns("-R", compiles=True)
        source = self.folder / "a.kl1"
        before = source.stat()
        source.write_text(HELLO.replace("hello", "jello"))
        os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertRuns(prints="jello\n", compiles=True)

    def test_changed_header_of_inline_c(self):
        self.write("a.kl1", ':- inline:"#include ""value.h""".\n' + printing("get(X)")
                   + 'get(X) :- inline:"%0 = makeint(VALUE);":[Y-int] | X = Y.\n')
        for value in (1, 2):
            self.write("value.h", f"#define VALUE {value}\n")
            self.assertRuns(prints=f"{value}\n", compiles=True)
        self.assertRuns(prints="2\n", compiles=False)

    def test_error_runs_nothing(self):
        self.assertRuns(compiles=True)
        self.write("a.kl1", HELLO + "p(.\n")
        result = self.kl1cc("--run", "a.kl1", env={"KL1_CACHE": "cache"})
        self.assertFails(result, 1, "a.kl1:3:")
        self.assertEqual(result.out, "")

    def test_old_entries_go_and_other_files_stay(self):
        for name in ("0" * 32 + ".program", "notes.program"):
            os.utime(self.write(f"cache/{name}", ""), (0, 0))
        self.assertRuns(compiles=True)
        self.assertFalse((self.cache / ("0" * 32 + ".program")).exists())
        self.assertTrue((self.cache / "notes.program").exists())

    def test_without_a_usable_cache(self):
        self.write("cache", "a file")
        self.assertRuns(compiles=True)
        self.assertEqual(self.files(), ["a.kl1", "cache"])

    def test_default_cache_is_under_home(self):
        env = {"KL1_CACHE": "", "XDG_CACHE_HOME": "", "HOME": str(self.folder)}
        self.assertSucceeds(self.kl1cc("--run", "a.kl1", env=env), "hello\n")
        self.assertEqual(len(list(self.folder.glob(".cache/kl1cc/*.program"))), 1)
