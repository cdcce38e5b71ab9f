"""A test case for tables of goals, each of which must end the run and say why."""
from support import Case

START = ":- module main.\nmain :- unix:argv([Which]), misuse(Which).\n"
FIRST_LINE = START.count("\n") + 1


class MisuseCase(Case):
    def assertEachFails(self, misuses, *, given="", helpers="", names_line=True, flags=(),
                        switches=(), **options):
        """MISUSES maps a goal to a text of its report, or to a tuple of them.

        One program holds them all, a line each, and then the clauses HELPERS.  The goals GIVEN
        come before each.  FLAGS are for kl1cc; SWITCHES and OPTIONS are for the runs."""
        self.assertTrue(misuses)
        first = f"{given}, " if given else ""
        clauses = "".join(f'misuse("{number}") :- {first}{goal}.\n'
                          for number, goal in enumerate(misuses))
        program = self.compile(START + clauses + helpers, *flags)
        for number, (goal, expected) in enumerate(misuses.items()):
            texts = [expected] if isinstance(expected, str) else list(expected)
            if names_line:
                texts.append(f"main.kl1:{FIRST_LINE + number}: ")
            with self.subTest(goal):
                self.assertFails(self.execute(program, *switches, str(number), **options), 255,
                                 *texts)
