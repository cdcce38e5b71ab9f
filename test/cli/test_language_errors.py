"""Goals that end the run here, where KLIC gives garbage or a signal."""
from support import Case

GOALS = {
    "_ := 1 / Zero": "division by zero",
    "_ := 1 mod Zero": "division by zero",
    "Nan $:= float(Zero) / 0.0, _ := int(Nan)": "nan",
    "Infinity $:= 1.0 / float(Zero), _ := int(Infinity)": "inf",
    "setarg(Zero, f(a), b, _)": "setarg",
    "generic:call(predicate#(main:main/0), Zero)": "main:main/0",
    "generic:new(predicate, _, module#main, absent, Zero)": "absent/0",
    "main@priority(~(Zero + 1) + Half), Half = 0.5": "0.5",
}


class FatalGoals(Case):
    def test_each_names_its_line_and_cause(self):
        program = self.compile(
            ":- module main.\n"
            "main :- unix:argc(Count), run(Count, 0).\n"
            + "".join(f"run({i}, Zero) :- {goal}.\n" for i, goal in enumerate(GOALS)))
        for i, (goal, cause) in enumerate(GOALS.items()):
            with self.subTest(goal):
                self.assertFails(self.execute(program, *"x" * i), 255, f"main.kl1:{i + 3}:", cause)
