"""Goals that end the run here, where KLIC gives garbage or a signal."""
from misuse import MisuseCase

GOALS = {
    "_ := 1 / Zero": "division by zero",
    "_ := 1 mod Zero": "division by zero",
    "Nan $:= float(Zero) / 0.0, _ := int(Nan)": "int(nan) has no integer value",
    "Infinity $:= 1.0 / float(Zero), _ := int(Infinity)": "int(inf) has no integer value",
    "setarg(Zero, f(a), b, _)": "setarg/4: expected an index from 1 to 1 for f(a), found 0",
    "generic:call(predicate#(main:main/0), Zero)": "(main:main/0) was given 1 argument",
    "generic:new(predicate, _, module#main, absent, Zero)": "main:absent/0 is not defined",
    "main@priority(~(Zero + 1) + Half), Half = 0.5": "expected an integer, found 0.5",
}


class FatalGoals(MisuseCase):
    def test_each_names_its_line_and_cause(self):
        """The compiler cannot know the value of Zero."""
        self.assertEachFails(GOALS, given="unix:argc(One), Zero := One - 1")
