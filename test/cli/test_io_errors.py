"""Misuse of streams, timers and their kin ends the run and names its cause."""
from misuse import MisuseCase


def on(module, opening, *messages):
    return f"{module}:{module}([{opening}normal([{', '.join(messages)}]))])"


MISUSES = {
    "unix:unix([stdot(_)])": "unix:unix/1: unknown message stdot(",
    "unix:unix([cd(_)])": "takes: stdin/1",
    "unix:unix([3])": "unknown message 3",
    "unix:unix(oops)": "expected a list of messages, found oops",
    "unix:unix([sync(_) | _])": "deadlock",
    "unix:cd(here, _)": "argument 1 must be a string",
    'unix:chmod("a", rw, _)': "argument 2 must be an integer",
    "unix:connect(inet(80), _)": "inet(80) is not a socket address",
    'unix:bind(inet("127.0.0.1", 65536), _)': "is not a socket address",
    "unix:connect(inet({127, 0, 1}, 1), _)": "is not a socket address",
    "unix:exit(done)": "needs an integer, not done",
    on("unix", 'bind(unix("socket"), ', "getc(_)"): "a listener: unknown message getc(",
    on("unix", "stdout(", "nl"): "standard output: unknown message nl",
    on("unix", "stdout(", "putt(a)"): "for nl, putt and gett, open it with klicio:klicio/1",
    "klicio:klicio([stdout([nl])])":
        "the reply to stdout([nl]) is normal(_), but the program expects [nl]",
    'unix:system("exit 1", 0)': 'the reply to system("exit 1",0) is 256, but the program expects 0',
    on("unix", "stdout(", "getc(_)"): "cannot read from an output stream",
    on("unix", "stdout(", "linecount(_)"): "cannot read from an output stream",
    on("unix", "stdin(", "65"): "putc(65): cannot write to an input stream",
    on("unix", "stdin(", 'fwrite("a")'): "cannot write to an input stream",
    on("unix", "stdout(", "65", "putc(a)"): "putc(a): argument 1 must be an integer",
    on("unix", "stdout(", "putc(100000000000000000000)"): "must be a smaller integer",
    on("unix", "stdout(", 'fwrite("")', "fwrite(a)"): "fwrite(a): argument 1 must be a string",
    on("unix", "stdin(", "fread(-1, _)"): "cannot read -1 bytes",
    on("unix", 'read_open(".", ', "getc(_)"): "cannot read from .: Is a directory",
    on("unix", 'write_open("file", ', "fclose(_)", "65"): "after fclose",
    on("unix", 'read_open("main.kl1", ', "getc(_)", "fclose(_)", "getc(_)"): "after fclose",
    on("klicio", "stdout(", "addop(a, xxx, 1)"): "must be fx, fy, xfx, xfy, yfx, xf or yf, not xxx",
    on("klicio", "stdout(", "addop(a, fx, -1)"): "must be from 0 to 9999, not -1",
    on("klicio", "stdout(", 'rmop("a", fx)'): "argument 1 must be an atom",
    on("klicio", "stdout(", "putwt(oops)"): "expected a wrapped term, found oops",
    on("klicio", "stdout(", "gett(_)"): "cannot read from an output stream",
    on("klicio", "stdout(", "putt(f(_))"): "deadlock",
    "klicio:klicio([stdout(normal([nl | _]))])": "deadlock",
    "klicio:string_input(_, text)": "argument 2 must be a string",
    "cycle(X), klicio:output_stream([putt(X)], _)": "cyclic",
    'io:instream("absent", [])': 'cannot open "absent" for reading: No such file or directory',
    'io:outstream("no/folder", [])': 'cannot open "no/folder" for writing',
    on("unix", 'read_open("absent", '): 'cannot open "absent": No such file or directory',
    on("klicio", "write_open(name, "): "cannot open name: a path must be a string",
    on("unix", 'connect(unix("absent"), '): 'cannot connect to unix("absent"): No such file',
    on("unix", 'bind(unix("main.kl1"), '): 'listen at unix("main.kl1"): Address already in use',
    "io:outstream([putc(65), 66])": "unknown message 66",
    'io:outstream([puts(""), fwrite("a")])': "unknown message fwrite(",
    "builtin:putc(a, _)": "expected an integer, found a",
    "timer:instantiate_after(time(0, 86400, 0), _)": "found time(0,86400,0)",
    "timer:instantiate_at(time(-1, 0, 0), _)": "found time(-1,0,0)",
    "timer:instantiate_every(time(0, 0, 1000000), _, _)": "found time(0,0,1000000)",
    "timer:add(5, time(0, 0, 0), _)": "expected time(Days, Seconds, Microseconds), found 5",
    "system_control:postmortem(nowhere, go, _)": "no module nowhere",
    "system_control:postmortem(main, go(1), _)": "has no predicate go/1",
    "system_control:postmortem(main, 3, _)": "expected a goal, found 3",
    "unparser:unparse(a, oops, _, [])": "found oops",
    "unparser:unparse(a, s(ops([op(a)], [], []), _), _, [])": "Priority), found op(a)",
}
HELPERS = """
cycle(X) :- tie(X, f(X)).
tie(X, Y) :- X = Y.
"""


class InputOutputErrors(MisuseCase):
    def test_each_misuse_is_fatal_and_explained(self):
        self.assertEachFails(MISUSES, helpers=HELPERS, names_line=False, flags=["-O0"])
