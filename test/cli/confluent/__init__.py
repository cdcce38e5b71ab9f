"""Random KL1 programs whose output is known, to guard the optimiser.

Every piece of a program is made twice over: as KL1 text, and as a Python
function that computes what the text means.  Data flows one way through each
body and at most one clause holds, so KL1 must reach the same values in
whatever order it runs the goals.

    terms        values, and shapes that build or match them
    expressions  arithmetic and guards over the variables in scope
    bodies       body goals
    predicates   clauses, decision trees and recursion
    threaded     predicates written with argument pairs
    programs     calls from main, and the expected output
    checking     the ways of building and running one, and shrinking a failure

To run many programs: python3 -m confluent --help, in test/cli.
"""
