"""Small sources, and checks that the tests of the kl1cc command share."""
import shlex

from support import CC, Case

HELLO = ":- module main.\nmain :- builtin:print(hello).\n"
CALLER = ":- module main.\nmain :- part:value(X), io:outstream([print(X), nl]).\n"
PART = ":- module part.\nvalue(X) :- X = 42.\n"

CLASS_USER = ":- module main.\nmain :- generic:new(answer, X), io:outstream([print(X), nl]).\n"
CLASS = """\
#include <kl1.h>
#ifndef ANSWER
#define ANSWER 42
#endif
static void make(kl1_object *self, kl1_term *args)
{
    (void) self;
    args[0] = kl1_integer(ANSWER);
}
static const kl1_method constructors[] = {{.name = "new", .modes = "-", .run = make}, {0}};
const kl1_class kl1_answer_class = {.name = "answer", .constructors = constructors};
"""


def printing(goals):
    """A main module that prints X after GOALS."""
    return f":- module main.\nmain :- {goals}, io:outstream([print(X), nl]).\n"


class DriverCase(Case):
    def files(self):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.rglob("*"))

    def script(self, name, body):
        path = self.write(name, f"#!/bin/sh\n{body}\n".encode())
        path.chmod(0o755)
        return path

    def wrapped_compiler(self, body):
        """The environment for a C compiler that first runs the shell text BODY."""
        path = self.script("tools/cc", f'{body}\nexec {shlex.join(CC)} "$@"')
        return {"KLIC_CC": shlex.quote(str(path))}

    def commands(self, *arguments, **options):
        """What kl1cc would run, as lists of words."""
        result = self.kl1cc("-d", *arguments, **options)
        self.assertSucceeds(result, "")
        return [shlex.split(line) for line in result.err.splitlines()]

    def assertBuilds(self, *arguments, prints, **options):
        """Silently, to a.out."""
        result = self.kl1cc(*arguments, **options)
        self.assertEqual((result.status, result.out, result.err), (0, "", ""))
        self.assertSucceeds(self.execute("./a.out"), prints)
