"""The instrumented build reports real faults in programs, and no others."""
import unittest

from driver_support import DriverCase
from support import has

FAULTY = """\
    :- inline:"#include <stdlib.h>
    char *volatile block;".
    :- module main.
    main :- unix:argv([Fault]), commit(Fault).
    commit("leak") :- inline:"for (int i = 0; i < 9; i++) block = malloc(8);" | true.
    commit("overrun") :- inline:"block = malloc(8); block[8] = 0;" | true.
    commit("overflow") :- inline:"volatile int most = 2147483647; most += 1;" | true.
    commit("held") :- N := 1 << 4000, io:outstream([print(N), sync(Done) | _]), leave(Done).
    leave(0) :- unix:exit(0).
    """


@unittest.skipUnless(has("sanitizers"), "built without sanitizers")
class Sanitizers(DriverCase):
    def test_faults_are_found(self):
        program = self.compile(FAULTY)
        for fault, report in [("leak", "detected memory leaks"), ("overflow", "integer overflow"),
                              ("overrun", "runtime error: store|heap-buffer-overflow")]:
            result = self.execute(program, fault)
            self.assertEqual(result.status, 1)
            self.assertRegex(result.err, report)
        self.assertSucceeds(self.execute(program, "held"), str(1 << 4000))
