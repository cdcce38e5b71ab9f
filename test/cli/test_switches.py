"""The run-time switches of a compiled program."""
from one_program import OneProgramCase


class Switches(OneProgramCase):
    SOURCE = """
:- module main.
main :- unix:argv(Words), act(Words).
act(["nodes"]) :- current_node(_, Count), io:outstream([print(Count)]).
act(["measure"]) :- builtin:start_measure, builtin:report_measure(Ms), io:errstream([print(Ms)]).
act(["order"]) :- builtin:print(1), builtin:print(2), builtin:print(3), builtin:print(4).
act(["grow"]) :- grow([]).
otherwise.
act(Words) :- io:outstream([print(Words)]).
grow(List) :- grow([List | List]).
"""

    def run_with(self, line, **options):
        return self.execute(self.program, *line.split(), **options)

    def test_what_is_left_for_the_program(self):
        cases = {
            "": "",
            "-g a -h": "a -h",
            "-gh64k -H 1G -a0.25 -i 10 x": "x",
            "-- -5 --": "-5 --",
            "- x": "x",
            "-p1 -e -E 3 -n -I 5 -notimer -relsp -D -S 1m -S x": "x",
            "-deadlock-detection-interval 0 x": "x",
            "--kl1-gc-stress --kl1-shuffle=1 x": "x",
            "--help -g": "--help -g",
            "-verbose": "-verbose",
            "-5": "-5",
        }
        for line, rest in cases.items():
            with self.subTest(line):
                words = ",".join(f'"{word}"' for word in rest.split())
                self.assertSucceeds(self.run_with(line), f"[{words}]")

    def test_bad_switches(self):
        cases = {
            "-h": "-h needs a size",
            "-H 12x": "not '12x'",
            "-h 99999999999999999999": "-h needs a size",
            "-a 2": "-a needs a ratio",
            "-p two": "-p needs a whole number",
            "-p 100000": "at most 1024 workers",
            "--kl1-shuffle": "needs a whole number",
            "--kl1-timeline=": "needs a file name",
            "--kl1-nothing": "unknown switch '--kl1-nothing'",
        }
        for line, message in cases.items():
            with self.subTest(line):
                self.assertFails(self.run_with(line), 1, message, "usage:")

    def test_help_and_version(self):
        result = self.run_with("--kl1-help")
        self.assertSucceeds(result)
        self.assertIn("--kl1-shuffle=SEED", result.out)
        result = self.run_with("-v")
        self.assertSucceeds(result, "[]")
        self.assertRegex(result.err, r"^kl1cc \d")

    def test_the_command_line_overrides_the_environment(self):
        self.assertSucceeds(self.run_with("nodes", env={"KL1_OPTIONS": " -g  -p 3 "}), "3")
        self.assertSucceeds(self.run_with("-p2 nodes", env={"KL1_OPTIONS": "-p 3"}), "2")
        self.assertFails(self.run_with("", env={"KL1_OPTIONS": "x"}), 1, "KL1_OPTIONS holds 'x'")

    def test_measuring(self):
        result = self.run_with("measure")
        self.assertRegex(result.out,
                         rf"^heap size = \d+ words\n{result.err} ms total; \d+ user; \d+ system\n")
        self.assertNotRegex(result.out, r"major; \d+ ms")
        self.assertRegex(self.run_with("-g measure").out, r"major; \d+ ms")

    def test_a_seed_fixes_the_order(self):
        orders = [self.run_with(f"--kl1-shuffle={seed} order").out for seed in (1, 2, 3, 4, 1)]
        self.assertEqual(orders[0], orders[-1])
        self.assertGreater(len(set(orders)), 1)

    def test_the_ceiling_of_the_heap(self):
        self.assertFails(self.run_with("-H 1m grow"), 255, "-H")
