"""A merger's memory does not grow with the length of a stream or of a chain of mergers."""
from support import Case, memory_cap, without_sanitizers


@without_sanitizers
class Merger(Case):
    def test_a_long_list_passes_a_long_chain_in_little_memory(self):
        program = self.compile("""
            :- module main.
            main :- chain(300, In, Out), lists:sum(Out, Sum), io:outstream([print(Sum), nl]),
                lists:range(1, 100000, Numbers), lists:reverse(Numbers, Whole),
                ( wait(Whole) -> In = Whole ).
            chain(0, In, Out) :- Out = In.
            chain(N, In, Out) :- N > 0 | merge(In, Next), chain(~(N - 1), Next, Out).
            """)
        self.assertSucceeds(self.execute(program, before=memory_cap(200)), "5000050000\n")

    def test_a_cyclic_input_lets_other_goals_run(self):
        program = self.compile("""
            :- module main.
            main :- lists:nth(3000000, Out, Status), unix:exit(Status),
                Ring = [7, 8 | Ring], merge(Ring, Out)@lower_priority.
            """)
        self.assertEqual(self.execute(program, before=memory_cap(200)).status, 7)

    def test_a_vector_that_holds_itself_lets_other_goals_run(self):
        program = self.compile("""
            :- module main.
            main :- timer:instantiate_after(time(0, 0, 20000), Later),
                ( Later = [] -> unix:exit(7) ), nest@lower_priority.
            nest :- Inputs = {Inputs}, merge(Inputs, _).
            """)
        self.assertEqual(self.execute(program).status, 7)
