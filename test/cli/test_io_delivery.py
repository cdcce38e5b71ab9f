"""Output arrives however a run ends, its loss is reported, and waiting costs nothing."""
import os
import signal
import time

from children import Terminal, start
from one_program import OneProgramCase
from support import SECONDS, forbid_core_files, memory_cap, without_sanitizers


class Delivery(OneProgramCase):
    SOURCE = r"""
:- inline:"#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>".
:- module main.

main :- unix:argv(Words), act(Words).

act(["end", How]) :-
    klicio:klicio([stdout(normal([putt(kept), nl, sync(A) | Out])),
                   write_open("file", normal([putt(kept), nl, sync(B) | File]))]),
    ( A = 0, B = 0 -> end(How, Out-File) ).
act(["flood", How]) :-
    klicio:klicio([stdout(normal(Out))]), lines(100000, Out, Rest, Done),
    ( wait(Done) -> end(How, Rest-[]) ).
act(["print"]) :- builtin:print(text).
act(["printf"]) :- inline:"printf(\"text\");" | true.
act(["mixed"]) :-
    builtin:print(a, Done), ( Done = [], inline:"printf(\"b\");" -> builtin:print(c) ).
act(["write", Path]) :- unix:write_open(Path, normal([fwrite("text")])).
act(["leave open", Path]) :- unix:write_open(Path, normal([fwrite("text") | _])).
act(["ask", Path]) :-
    unix:write_open(Path, normal([1, fflush(A), 2, fclose(B)])), io:outstream([print([A, B])]).
act(["no reader"]) :-
    unix:pipe(normal([fclose(Closed)], Out)),
    ( Closed = 0 -> Out = [1, fflush(R)], io:outstream([print(R)]) ).
act(["crossed"]) :-
    new_string(Big, 3000000, 8), Messages = [fwrite(Big), fflush(_)],
    unix:unix([bind(unix("socket"), normal([accept(normal(Messages))])),
               connect(unix("socket"), normal(Messages))]),
    timer:instantiate_after(time(0, 0, 20000), Later),
    ( Later = [] -> unix:exit(3) ).
act(["endless"]) :- klicio:klicio([stdout(normal(Out))]), lines(1000000000000, Out, [], _).
act(["cyclic", Size]) :-
    generic:new(float, Bytes, Size), new_string(Block, ~(int(Bytes)), 8),
    Ring = [fwrite(Block) | Ring],
    klicio:klicio([write_open("/dev/null", normal([sync(Begun) | Ring]))]),
    ( Begun = 0 -> count_down(30000000) ).
act(["endless string"]) :-
    builtin:print(kept, Done), new_string(Block, 1000000, 8), Ring = [fwrite(Block) | Ring],
    ( Done = [] -> klicio:output_stream(Ring, _) ).
act(["last words"]) :-
    unix:write_open("file", normal(File)), new_string(Block, 100000, 8),
    system_control:postmortem(main, last_words(File), Set), io:outstream([puts(Block), sync(Sent)]),
    ( Set = [], Sent = 0 -> end("failure", _) ).
act(["overwrite"]) :-
    unix:update_open("file", normal([fseek(4, 0, _), fwrite("ab"), ungetc(0'?), fwrite("X")])).
act(["prompt"]) :-
    unix:stdin(normal([getc(C)])), timer:instantiate_after(time(0, 0, 1000), Later),
    ( Later = [] -> io:outstream([puts("name? "), print(C)]) ).
act(["idle"]) :-
    timer:instantiate_after(time(0, 0, 400000), Later), unix:system("sleep 0.4", Status),
    unix:signal_stream(10, normal(_)), io:outstream([print([Later, Status])]).
act(["timeouts"]) :-
    timer:instantiate_after(time(0, 0, 2000), Second),
    timer:instantiate_after(time(0, 0, 1), First),
    timeouts(2000000), io:outstream([print([First, Second])]).
act(["everywhere"]) :- current_node(_, Count), everywhere(Count).
act(["remote", How]) :- current_node(_, Count), act(["end", How])@node(~(Count - 1)).
act(["fork", Node]) :- string_element(Node, 0, Digit) | fork@node(~(Digit - 0'0)).

timeouts(0).
timeouts(N) :- N > 0 |
    timer:instantiate_every(time(1, 0, 0), stop, Ticks), ( Ticks = [] -> timeouts(~(N - 1)) ).

end("normally", Streams) :- Streams = []-[].
end("exit", _) :- unix:exit(259).
end("failure", _) :- end("unknown", _).
end("deadlock", _).
end("memory", _) :- grow([]).
end("C exit", _) :- inline:"exit(7);" | true.
end("abort", _) :- inline:"abort();" | true.
end("busy", _) :- ready(Done), spin(Done).
end("asleep", _) :- ready(_), timer:instantiate_after(time(1, 0, 0), Tomorrow), spin(Tomorrow).
end("stuck in C", _) :- ready(Done), ( Done = 0, inline:"for (;;) pause();" -> true ).

ready(Done) :- io:errstream([puts("ready"), nl, flush, sync(Done)]).
spin(0) :- spin(0).
count_down(0) :- unix:exit(3).
count_down(N) :- N > 0 | count_down(~(N - 1)).
last_words(File) :- File = [fwrite("last")].
grow(List) :- grow([List | List]).

lines(0, Out, Rest, Done) :- Out = Rest, Done = [].
lines(N, Out, Rest, Done) :- N > 0, N1 := N - 1 |
    Out = [putt(line(N)), nl | Out1], lines(N1, Out1, Rest, Done).

everywhere(0).
everywhere(N) :- N > 0 | chatter@node(N), everywhere(~(N - 1)).
chatter :- klicio:klicio([stdout(normal(Out))]), lines(20000, Out, [], _).

fork :- unix:fork_with_pipes(Side), forked(Side).
forked(child(In, Out)) :- In = [], Out = [fwrite("from the child")].
forked(parent(_, In, Out)) :- Out = [], In = [fread(99, Text)], io:outstream([puts(Text)]).
"""

    def start(self, *words, **options):
        return start(self, self.program, *words, **options)

    def assertKept(self, out):
        self.assertEqual(out, b"kept\n")
        self.assertEqual((self.folder / "file").read_text(), "kept\n")

    def test_every_ending_delivers(self):
        endings = {"normally": 0, "exit": 3, "failure": 255, "deadlock": 255, "memory": 255,
                   "C exit": 7, "abort": -signal.SIGABRT}
        for how, status in endings.items():
            with self.subTest(how):
                result = self.execute(self.program, "-H1m", "end", how, before=forbid_core_files)
                self.assertEqual(result.status, status, result.err)
                self.assertKept(result.stdout)

    def test_every_ending_delivers_on_another_worker(self):
        for how, status in {"normally": 0, "exit": 3, "failure": 255, "deadlock": 255}.items():
            with self.subTest(how):
                result = self.execute(self.program, "-p3", "remote", how)
                self.assertEqual(result.status, status, result.err)
                self.assertKept(result.stdout)

    def test_signals_deliver(self):
        statuses = {signal.SIGINT: 255, signal.SIGTERM: -signal.SIGTERM}
        for words in (["end", "busy"], ["end", "asleep"], ["end", "stuck in C"],
                      ["-p2", "remote", "busy"]):
            for number, status in statuses.items():
                with self.subTest(words=words, signal=number):
                    child = self.start(*words)
                    self.assertEqual(child.stderr.readline(), b"ready\n")
                    child.send_signal(number)
                    out, err = child.communicate(timeout=SECONDS)
                    self.assertEqual(child.returncode, status, err)
                    self.assertEqual(err.count(b"interrupted"), number == signal.SIGINT)
                    self.assertKept(out)

    def test_a_slow_reader_gets_everything(self):
        for how, status in {"normally": 0, "exit": 3, "failure": 255}.items():
            with self.subTest(how):
                child = self.start("flood", how)
                time.sleep(0.3)
                out, _ = child.communicate(timeout=SECONDS)
                self.assertEqual(child.returncode, status)
                expected = [f"line({n})" for n in range(100000, 0, -1)]
                self.assertTrue(out.decode().split() == expected)

    def test_sockets_that_wait_for_each_other_do_not_hold_up_the_end(self):
        self.assertEqual(self.execute(self.program, "crossed").status, 3)

    def test_a_cyclic_list_of_messages_holds_up_neither_goals_nor_the_end(self):
        for size in "1", "1000000":
            with self.subTest(size):
                self.assertEqual(self.execute(self.program, "cyclic", size).status, 3)

    @without_sanitizers
    def test_a_string_that_fills_the_memory_loses_no_other_output(self):
        result = self.execute(self.program, "endless string", before=memory_cap(400))
        self.assertFails(result, 255, "out of memory")
        self.assertEqual(result.out, "kept")

    def test_a_slow_reader_leaves_files_open_for_the_postmortem_goal(self):
        child = self.start("last words")
        time.sleep(0.3)
        out, err = child.communicate(timeout=SECONDS)
        self.assertEqual((child.returncode, len(out)), (255, 100000), err)
        self.assertEqual((self.folder / "file").read_text(), "last")

    def test_output_keeps_its_place_when_a_byte_is_pushed_back(self):
        path = self.write("file", "0123456789")
        self.assertSucceeds(self.execute(self.program, "overwrite"))
        self.assertEqual(path.read_text(), "0123aX6789")

    def test_inline_c_prints_in_order(self):
        self.assertSucceeds(self.execute(self.program, "mixed"), "abc\n")

    def test_a_full_standard_output_is_reported_once(self):
        for words in (["print"], ["printf"], ["end", "exit"], ["end", "C exit"], ["endless"],
                      ["-p2", "remote", "normally"]):
            with self.subTest(words), open("/dev/full", "wb") as full:
                child = self.start(*words, stdout=full)
                _, err = child.communicate(timeout=SECONDS)
                self.assertGreater(child.returncode, 0)
                self.assertEqual(err.count(b"write to standard output: No space left"), 1, err)

    def test_a_full_file_is_reported(self):
        for action in ("write", "leave open"):
            with self.subTest(action):
                self.assertFails(self.execute(self.program, action, "/dev/full"), 255,
                                 "cannot write to /dev/full: No space left on device")

    def test_a_program_that_asks_is_told_instead(self):
        self.assertSucceeds(self.execute(self.program, "ask", "/dev/full"), "[-1,-1]")
        self.assertSucceeds(self.execute(self.program, "no reader"), "-1")

    def test_a_closed_pipe_ends_an_endless_writer(self):
        child = self.start("endless")
        self.assertEqual(child.stdout.readline(), b"line(1000000000000)\n")
        child.stdout.close()
        self.assertEqual(child.wait(SECONDS), 255)
        self.assertIn(b"standard output: Broken pipe", child.stderr.read())

    def test_a_closed_standard_output_is_not_mistaken_for_a_file(self):
        result = self.execute(self.program, "end", "normally", before=lambda: os.close(1))
        self.assertFails(result, 255, "cannot write to standard output")
        self.assertEqual((self.folder / "file").read_text(), "kept\n")

    @without_sanitizers
    def test_a_stuck_reader_does_not_fill_memory(self):
        child = self.start("endless")
        time.sleep(1.5)
        self.assertIsNone(child.poll())
        child.kill()
        self.assertLess(os.wait4(child.pid, 0)[2].ru_maxrss, 300 << 10)

    @without_sanitizers
    def test_stopped_tickers_are_freed_and_other_timers_kept(self):
        child = self.start("timeouts")
        self.assertEqual(child.stdout.read(), b"[[],[]]")
        self.assertLess(os.wait4(child.pid, 0)[2].ru_maxrss, 50 << 10)

    def test_a_prompt_appears_while_input_is_awaited(self):
        child = self.start("prompt")
        self.assertEqual(child.stdout.read(6), b"name? ")
        self.assertEqual(child.communicate(b"A", SECONDS)[0], b"65")

    def test_a_terminal_gets_output_while_goals_are_busy(self):
        terminal = Terminal(self, ["stdout"], self.program, "end", "busy")
        self.assertEqual(terminal.read_until("kept"), "kept")

    @without_sanitizers
    def test_an_idle_program_sleeps(self):
        child = self.start("idle")
        usage = os.wait4(child.pid, 0)[2]
        self.assertEqual(child.stdout.read(), b"[[],0]")
        self.assertLess(usage.ru_utime + usage.ru_stime, 0.2)

    def test_workers_write_whole_lines(self):
        result = self.execute(self.program, "-p3", "everywhere")
        self.assertSucceeds(result)
        expected = 3 * [f"line({n})" for n in range(1, 20001)]
        self.assertTrue(sorted(result.out.splitlines()) == sorted(expected))

    def test_any_worker_may_fork(self):
        for node in "01":
            with self.subTest(node):
                self.assertSucceeds(self.execute(self.program, "-p2", "fork", node),
                                    "from the child")
