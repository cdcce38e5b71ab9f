"""The reader of problems that the algebra commands share."""
from algebra_problems import ROOTS, ROOTS_ANSWER, ProblemCase, example

# Prints what it has read, for the kinds of problem that dof, roots and factor do not have.
ECHO = """
    :- module main.
    main :- unix:getenv("KIND", Kind), format(Kind, Format, Items),
        command:run(echo, ["Echoes."], [option(size, positive, default(4), Size)], Format, [],
                    Reply),
        (   Items = [Item | _], list(Item) -> lists:concat(Items, All)
        ;   otherwise
        ;   true -> All = Items
        ),
        (   All = [First | _], generic:ring(First):Ring -> Reply = normal([Size, Ring | All]) ).
    format("matrix", F, Rows) :- F = format([], unordered(integer), square_matrix(Rows)).
    format("pair", F, Ps) :- F = format([], unordered(integer), polynomials(2, Ps)).
    format("boolean", F, Ps) :- F = format([], boolean, polynomials(Ps)).
    format("ideal", F, Ps) :-
        F = format([header(order, one_of([lex, deglex]), required, _),
                    header(p, prime, default(0), _)], ordered(rational), polynomials(Ps)).
"""


class Typing(ProblemCase):
    def test_ways_to_write_one_problem(self):
        for text in [
            "p:31\nroot:3\n(z-3)*(z-9)",
            "# title\n\n  P : 31 ;\n\tROOT: 3  # why\n\n z ** 2+19 * z+ 27;;\n\n",
            "(z - 3)*(z - 3^2)\nVars: z\np: 2^5 - 1\n",
            "p: 31\nroot: -28\n2*(t - 3)*(t - 9),\n",
            "p:\u00a031\nroot: 3\n(z \u2212 3)\u00d7(z \u2013 9)\n",
        ]:
            with self.subTest(text):
                self.assertSucceeds(self.solve("roots", text), ROOTS_ANSWER)

    def test_encodings_and_line_ends(self):
        for encoding in "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1":
            for ending in "\n", "\r\n", "\r":
                with self.subTest(encoding=encoding, ending=ending):
                    text = ("# Gr\u00f6\u00dfe\n" + ROOTS).replace("\n", ending)
                    self.assertSucceeds(self.solve("roots", text.encode(encoding)), ROOTS_ANSWER)

    def test_standard_input(self):
        for arguments in [], ["-"], ["--variant=stop", "-"], ["-p", "2"]:
            self.assertSucceeds(self.execute(example("roots"), *arguments, stdin=ROOTS),
                                ROOTS_ANSWER)
        self.assertFails(self.execute(example("factor"), stdin="\nx +"), 1, "<stdin>:2:4: ")

    def test_the_answer_uses_the_variable_of_the_problem(self):
        self.assertSucceeds(self.solve("factor", "t^2 - 1"), "1\n1: t - 1\n1: t + 1\n")

    def test_faults_have_a_place_and_a_cause(self):
        for text, place, cause in [
            ("", "1", "'p:' is missing"),
            ("p: 31\n", "1", "empty"),
            ("# c\np: 33\nz + 1", "2", "33 is composite"),
            ("p: 1\nz + 1", "1", "not prime"),
            ("p: 2^20000 + 1\nz + 1", "1", "too large"),
            ("p: 31\nroot: 2.5\nz + 1", "2", "must be an integer"),
            ("p: 31\nz + 1\nP: 37", "3", "already given on line 1"),
            ("p: 31\nprime: 31\nz + 1", "2", "unknown header 'prime:'"),
            ("p: 31\n\n  z + y", "3:7", "undeclared variable y"),
            ("p: 31\nvars: x, y\nx + 1", "2", "one variable"),
            ("p: 31\nvars: 2x\nx + 1", "2", "vars"),
            ("p: 31\n(z + 1", "2:7", "')'"),
            ("p: 31\n2z + 1", "2:2", "operator"),
            ("p: 31\nz + 1,5", "2:6", "one polynomial a line"),
            ("p: 31\nz + 1\nz + 2\nz + 3", "3", "expected 1 polynomial, found 3"),
            ("Title\np: 31\nz + 1", "1:1", "undeclared variable Title"),
            ("p: 31\nz^99999999999", "2:1", "exponent"),
            (b"p: 31\nz + 1\0 + z", "2", "zero byte"),
            ("p: 31\nz + 1".encode("utf-16")[:-1], "2", "UTF-16"),
            (ROOTS.encode("utf-32"), "1", "UTF-32"),
        ]:
            with self.subTest(text):
                result = self.solve("roots", text)
                self.assertFails(result, 1, f"problem.txt:{place}: error: ", cause)
                self.assertEqual(result.out, "")

    def test_files_that_cannot_be_read(self):
        self.assertFails(self.execute(example("factor"), "absent"), 1, "absent: ", "No such file")
        self.assertFails(self.execute(example("factor"), "."), 1, "Is a directory")


class Formats(ProblemCase):
    def test_matrices_ideals_and_options(self):
        program = self.compile(ECHO)
        for kind, text, lines in [
            ("matrix", "y, 1\n2; b*a;", ["poly(integer,[a,b,y],lex)", "y", "1", "2", "a*b"]),
            ("matrix", "zz*Z*b*a", ["poly(integer,[Z,a,b,zz],lex)", "Z*a*b*zz"]),
            ("matrix", "7", ["poly(integer,[x],lex)", "7"]),
            ("pair", "vars: y x\nx + y\n0", ["poly(integer,[y,x],lex)", "y + x", "0"]),
            ("ideal", "order: DegLex\np: 0\nt/2", ["poly(rational,[t],deglex)", "1/2*t"]),
            ("ideal", "order: lex\np: 5\nvars: a, b\na/2", ["poly(mod(5),[a,b],lex)", "3*a"]),
            ("boolean", "vars: b, a\n(a + b)^2", ["boolean([b,a])", "b + a"]),
        ]:
            with self.subTest(text):
                result = self.execute(program, "--size", "9", stdin=text, env={"KIND": kind})
                self.assertSucceeds(result, "\n".join(["9", *lines, ""]))
        for kind, text, message in [
            ("matrix", "1, 2\n\n3", ":3: error: the matrix is ragged"),
            ("matrix", "\nMatrix\n1, 2\n3, 4", "is 2 in this row and 1 on line 2"),
            ("matrix", "My matrix\n1, 2\n3, 4", ":1:4: error: expected an operator"),
            ("matrix", "x\t1\n2\tx", ":1: error: the matrix is not square: it is 2 by 1; put com"),
            ("matrix", "1, 2", ":1: error: the matrix is not square"),
            ("matrix", "vars: x\n1, 2\n3, x + y", ":3:8: error: undeclared variable y"),
            ("matrix", "1,,2\n1,2,3\n1,2,3", ":1:3: error: expected"),
            ("pair", "x", ":1: error: expected 2 polynomials, found 1"),
            ("pair", "vars: x, x\nx\nx", ":1: error: vars:"),
            ("ideal", "order: lex\nx + y", ":2: error: the header 'vars:' is missing"),
            ("ideal", "order: best\nx", ":1: error: order must be lex or deglex, not 'best'"),
            ("boolean", "a*b", ":1: error: the header 'vars:' is missing"),
        ]:
            with self.subTest(text):
                self.assertFails(self.execute(program, stdin=text, env={"KIND": kind}), 1, message)


class ReaderAlone(ProblemCase):
    def test_a_zero_byte_does_not_end_the_text(self):
        program = self.compile(r"""
            :- module main.
            main :-
                problem:parse("x - 1\nx^2\0 + 1\n", format([], univariate(x), polynomials(_)), R),
                ( R = abnormal(Line, _, [Cause]) -> builtin:print([Line, Cause]) ).
            """)
        self.assertSucceeds(self.execute(program), '[2,"the text has a zero byte"]\n')
