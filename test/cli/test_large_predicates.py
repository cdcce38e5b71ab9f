"""A predicate of hundreds of clauses is split into several C functions, and means the same."""
from support import Case

COUNT = 300


class LargePredicates(Case):
    def test_every_clause_is_found_and_the_rest_waits_or_falls_through(self):
        keys = [(f"{i}", f"k{i}", f"f{i}(x)")[i % 3] for i in range(COUNT)]
        asked = [*keys, "Late", "unknown", "[a]", '"s"']
        clauses = "".join(f"rows([{key} | T], R) :- R = [{i} | U], rows(T, U).\n"
                          for i, key in enumerate(keys))
        program = self.compile(f"""\
:- module main.
main :- klicio:klicio([stdout(normal([putt(Rows), nl]))]),
    rows([{", ".join(asked)}], Rows), give(Late)@lower_priority.
give(X) :- X = k1.
rows([], R) :- R = [].
{clauses}otherwise.
rows([_ | T], R) :- R = [none | U], rows(T, U).
""")
        expected = ",".join([*map(str, range(COUNT)), "1", "none", "none", "none"])
        self.assertSucceeds(self.execute(program), f"[{expected}]\n")
        self.assertSucceeds(self.kl1cc("-C", "main.kl1"))
        self.assertIn("kl1_part_for", (self.folder / "main.c").read_text())
