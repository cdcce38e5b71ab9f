"""The compiler's errors and warnings, word for word.

In a file of diagnostics/, a comment `%   ^ message` expects that message at the caret's column
of the code above it, and `%< message` at column 1.  Nothing else may be reported.
"""
import re
from pathlib import Path

from children import Terminal
from support import KL1CC, SECONDS, Case

EXAMPLES = Path(__file__).parent / "diagnostics"
SINGLETON = ":- module main.\nmain :- builtin:print(Lonely).\n"


def expectations(text):
    code_line = 0
    for number, line in enumerate(text.splitlines(), 1):
        mark = re.match(r"(%<|% *\^) (.*)", line)
        if mark:
            column = 1 if mark[1] == "%<" else len(mark[1])
            yield f"{code_line}:{column}: {mark[2]}"
        else:
            code_line = number


class Messages(Case):
    def test_each_example_gives_exactly_its_messages(self):
        paths = sorted(EXAMPLES.glob("*.kl1"))
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                text = path.read_text()
                self.write("a.kl1", text)
                result = self.kl1cc("--check", "a.kl1")
                expected = list(expectations(text))
                self.assertCountEqual(re.findall(r"^a\.kl1:(.*)", result.err, re.M), expected)
                self.assertEqual(result.status, any(": error: " in each for each in expected))


class Presentation(Case):
    def check(self, text, *flags):
        self.write("a.kl1", text)
        return self.kl1cc("--check", *flags, "a.kl1")

    def test_messages_quote_their_lines_in_text_order(self):
        result = self.check(":- module main.\nmain :-\tp.\nq :- (.\n")
        self.assertEqual(result.err, "a.kl1:2:9: error: undefined predicate main:p/0\n"
                                     "main :-\tp.\n"
                                     "       \t^\n"
                                     "a.kl1:3:7: error: syntax error: term expected\n"
                                     "q :- (.\n"
                                     "      ^\n")

    def test_caret_allows_for_wide_characters(self):
        result = self.check(':- module main.\nmain :- _ = "é日本", p.\n')
        self.assertEqual(result.err.splitlines()[2], " " * 21 + "^")

    def test_control_bytes_do_not_reach_the_terminal(self):
        result = self.check(b":- module main.\nmain :- '\033[2J'. % \xa4\xa2\n")
        self.assertEqual(result.err.splitlines()[:2],
                         ["a.kl1:2:9: error: undefined predicate main:'?[2J'/0",
                          "main :- '?[2J'. % ??"])

    def test_a_long_line_is_cut_round_the_caret(self):
        padding = "true, " * 1000
        _, line, caret = self.check(f":- module main.\nmain :- {padding}p, {padding}true.\n"
                                    ).err.splitlines()
        self.assertLess(len(line), 300)
        self.assertEqual((line[:3], line[len(caret) - 1], line[-3:]), ("...", "p", "..."))

    def test_a_flood_of_errors_is_cut_short(self):
        result = self.check(":- module main.\nmain.\n" + "1 2.\n" * 5000)
        self.assertFails(result, 1, "a.kl1: further messages are not shown")
        self.assertEqual(result.err.count(": error:"), 1000)

    def test_a_fault_in_a_clause_with_branches_is_reported_once(self):
        result = self.check(":- module main.\nmain :- ( 1 > 0 ; 2 > 0 ) | p.\n")
        self.assertEqual(result.err.count("undefined"), 1)

    def test_warnings_can_be_off_or_errors(self):
        self.assertFails(self.check(SINGLETON), 0, "a.kl1:2:23: warning: the variable Lonely")
        self.assertFails(self.check(SINGLETON, "-Werror"), 1, "a.kl1:2:23: error: the variable")
        quiet = self.check(SINGLETON, "-w")
        self.assertEqual((quiet.status, quiet.err), (0, ""))

    def test_colour_on_a_terminal(self):
        self.write("a.kl1", SINGLETON)
        terminal = Terminal(self, ["stderr"], KL1CC, "--check", "a.kl1",
                            env={"TERM": "xterm", "NO_COLOR": ""})
        self.assertIn("\033[1ma.kl1:2:23: \033[1;35mwarning: \033[0mthe variable",
                      terminal.read_until("^"))
        self.assertEqual(terminal.child.wait(SECONDS), 0)
