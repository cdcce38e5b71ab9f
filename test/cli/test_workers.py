"""Several workers on one machine: their memory, their balance, their reports and their ends."""
import json
import os
import re
import signal
from pathlib import Path

from children import start
from support import BUILD, SECONDS, without_sanitizers
from workers_program import Run, WorkersCase, kept

STATISTICS = re.compile(
    r"worker (?P<number>\d+): cpu (?P<cpu>[\d.]+) s, idle (?P<idle>[\d.]+) s, "
    r"(?P<reductions>\d+) reductions, (?P<suspensions>\d+) suspensions, "
    r"(?P<collections>\d+) collections, sent (?P<sent>\d+) messages \((?P<bytes_out>\d+) bytes\), "
    r"received (?P<received>\d+) messages \((?P<bytes_in>\d+) bytes\)")


def statistics(result):
    return [{key: float(value) for key, value in STATISTICS.fullmatch(line).groupdict().items()}
            for line in result.err.splitlines()]


def triangle(count):
    return count * (count + 1) // 2


class Workers(WorkersCase):
    def play(self, count, *words, **options):
        return self.execute(self.program, "-p", str(count), *words, **options)

    def start(self, count, *words):
        return Run(self, [self.program, "-p", str(count), *words], count)

    def test_zero_means_one_for_each_core(self):
        self.assertSucceeds(self.play(0, "count"), f"{len(os.sched_getaffinity(0))}\n")

    def test_more_workers_than_bits_in_a_word(self):
        result = self.play(70, "end", "exit 0")
        self.assertEqual((result.status, set(result.out.split())), (0, set(kept(*range(70)))))

    def test_deadlock_names_the_goals_of_every_worker(self):
        result = self.play(3, "deadlock")
        self.assertFails(result, 255, "deadlock: 3 goals", "worker 0:", "worker 1:", "worker 2:")
        self.assertGreaterEqual(result.err.count("main:need("), 3)

    def test_different_bindings_on_two_workers_fail(self):
        self.assertFails(self.play(3, "clash"), 255, "worker", "unification failure")

    def test_object_without_an_encode_hook_stays(self):
        for scene in "send anchor", "bind anchor":
            self.assertFails(self.play(2, scene), 255, "class anchor cannot go to worker 1")

    def test_end_on_one_worker_ends_all(self):
        endings = [("fail", 255, "worker 2: "), ("exit 7", 7, "worker 2: exit with status 7"),
                   ("exit 0", 0, ""), ("exit in C", 255, "worker 2 was ended by a call of exit"),
                   ("_exit in C", 255, "worker 2 exited with status 0"),
                   ("abort", 255, "worker 2 was killed by signal 6")]
        for scene, some in ("end", endings), ("end stuck", endings[:3]):
            for how, expected_status, message in some:
                with self.subTest(scene=scene, how=how):
                    status, lines, err = self.start(3, scene, how).finish()
                    self.assertEqual(status, expected_status, err)
                    delivered = kept(0, 1) if how == "_exit in C" else kept(0, 1, 2)
                    self.assertEqual(lines[:len(delivered)], delivered)
                    self.assertIn(message, err)

    def test_output_sent_to_another_worker_survives_the_end(self):
        """Nothing is read until all has been sent, so the stream is far behind."""
        for how, status in ("exit 7", 7), ("fail", 255):
            with self.subTest(how=how):
                child = start(self, self.program, "-p", "2", "last words", how)
                self.assertEqual(child.stderr.readline(), b"said\n")
                out, _ = child.communicate(timeout=SECONDS)
                self.assertEqual((child.returncode, out.count(b"\n")), (status, 100_000))

    def test_killed_worker_ends_all(self):
        for manner in "busy", "idle", "stuck":
            for victim, expected_status in (1, 255), (0, -signal.SIGKILL):
                with self.subTest(manner=manner, victim=victim):
                    run = self.start(3, "stay", manner)
                    os.kill(run.pids[victim], signal.SIGKILL)
                    status, lines, err = run.finish()
                    self.assertEqual(status, expected_status)
                    self.assertLessEqual(set(kept(1 - victim, 2)), set(lines))
                    self.assertEqual(err.count("Fatal Error"), 1, err)
                    self.assertIn(f"worker {victim} was killed", err)

    def test_shared_memory_has_no_file_to_leave_behind(self):
        run = self.start(2, "stay", "idle")
        mappings = [line.split(maxsplit=5)
                    for line in Path(f"/proc/{run.pids[1]}/maps").read_text().splitlines()]
        self.assertEqual({words[5] for words in mappings if words[1] == "rw-s"},
                         {"/dev/zero (deleted)"})

    def test_stopped_worker_does_not_hold_up_the_end(self):
        run = self.start(3, "stay", "idle")
        os.kill(run.pids[2], signal.SIGSTOP)
        os.kill(run.pids[1], signal.SIGKILL)
        self.assertEqual(run.finish()[0], 255)

    def test_control_c(self):
        for manner in "busy", "idle", "stuck":
            with self.subTest(manner=manner):
                run = self.start(3, "stay", manner)
                os.killpg(run.child.pid, signal.SIGINT)
                status, lines, err = run.finish()
                self.assertEqual((status, lines), (255, kept(0, 1, 2)), err)
                self.assertEqual(err.count("interrupted"), 1, err)
                self.assertIn("worker 0", err)

    @without_sanitizers
    def test_memory_stays_bounded(self):
        """Without flow control or the return of references, each would take over 200 MB.
        The merger is held back late, once its heap has grown, so its peak varies with the load;
        its messages take 640 MB."""
        for scene, answer in [("slow reader", triangle(12_000_000)),
                              ("reverse", triangle(8_000_000)),
                              ("pipeline", 2 * triangle(8_000_000)),
                              ("two readers", 2 * triangle(8_000_000)),
                              ("merger", 2 * triangle(10_000_000)),
                              ("goal flood", "done"), ("references", 120_000)]:
            with self.subTest(scene=scene):
                result = self.execute(BUILD / "bench/common/stopwatch", "usage", self.program,
                                      "-p", "3", scene)
                self.assertSucceeds(result, f"{answer}\n")
                self.assertLess(float((self.folder / "usage").read_text().split()[3]),
                                500_000 if scene == "merger" else 170_000)

    def test_producer_is_held_back_from_its_first_batch(self):
        """The reader is the owner of the stream's variable, or a third worker."""
        for reader in "0", "2":
            self.assertSucceeds(self.play(3, "-H", "10m", "crawl", reader), "done\n")

    def test_producer_is_held_back_by_a_reader_of_ten_elements_a_second(self):
        """The stream starts within a goal, or passes through two other workers."""
        for scene in "carried", "filters":
            self.assertSucceeds(self.play(4, "-H", "16m", scene), "done\n")

    def test_producers_are_held_back_behind_a_merger_whose_reader_waits_for_timers(self):
        self.assertSucceeds(self.play(3, "-H", "80m", "paced merger"), "done\n")

    def test_message_is_noticed_after_one_long_reduction(self):
        self.assertIn(self.play(3, "kernels").out, ("1\n", "2\n"))

    def test_idle_workers_sleep(self):
        workers = statistics(self.play(16, "--kl1-stats", "nap"))
        self.assertEqual([each["number"] for each in workers], list(range(16)))
        self.assertGreater(workers[0]["idle"], 0.5)
        for each in workers:
            self.assertLess(each["cpu"], workers[0]["idle"] / 4)

    @without_sanitizers
    def test_worker_sleeps_while_it_waits_for_a_timer_of_another(self):
        result = self.play(2, "--kl1-stats", "naps")
        self.assertSucceeds(result, f"{triangle(500_000)}\n")
        waiter = statistics(result)[0]
        self.assertLess(waiter["cpu"], waiter["idle"] / 2)

    def test_idle_workers_take_anywhere_goals(self):
        self.assertSucceeds(self.play(2, "balance"), "[0,1]\n")

    def test_farm_sends_common_data_once_and_balances_on_demand(self):
        for policy, is_as_wanted in ("static", lambda n: n == 10), ("dynamic", lambda n: n < 10):
            result = self.play(2, "--kl1-stats", "farm", policy)
            self.assertTrue(is_as_wanted(json.loads(result.out).count(1)), result.out)
            self.assertEqual(statistics(result)[1]["bytes_in"] // 100_000, 1)

    def test_statistics_count_what_each_worker_did(self):
        reader, writer = statistics(self.play(2, "--kl1-stats", "reverse"))
        self.assertAlmostEqual(writer["reductions"], 8_000_000, delta=8000)
        self.assertGreater(writer["bytes_out"], 8_000_000)
        self.assertAlmostEqual(reader["bytes_in"], writer["bytes_out"], delta=1000)
        self.assertGreater(min(reader["collections"], reader["suspensions"], reader["cpu"]), 0)

    def test_statistics_of_one_worker(self):
        (only,) = statistics(self.play(1, "--kl1-stats", "count"))
        self.assertEqual(only["sent"], 0)

    def test_timeline_covers_each_worker_without_overlap(self):
        self.assertSucceeds(self.play(3, "--kl1-timeline=t.json", "balance"))
        events = json.loads((self.folder / "t.json").read_text())["traceEvents"]
        names = {event["args"]["name"]: event["tid"] for event in events if event["ph"] == "M"}
        self.assertEqual(list(names), ["worker 0", "worker 1", "worker 2"])
        for thread in names.values():
            spans = [event for event in events if event["ph"] == "X" and event["tid"] == thread]
            self.assertEqual({span["name"] for span in spans}, {"run", "idle"})
            for earlier, later in zip(spans, spans[1:]):
                self.assertEqual(earlier["ts"] + earlier["dur"], later["ts"])

    def test_timeline_that_cannot_be_written(self):
        for path in "missing/t.json", "/dev/full":
            self.assertFails(self.play(2, f"--kl1-timeline={path}", "count"), 255,
                             f"cannot write the timeline to {path}")

    def test_farm_refuses_bad_options(self):
        self.assertFails(self.play(2, "farm", "lazy"), 255, "farm: unknown policy lazy")
        self.assertFails(self.play(2, "no farmhands"), 255,
                         "farm: the number of workers is an integer from 1, not 0")
