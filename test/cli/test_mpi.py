"""What differs under mpirun: the start, the ends and the reports."""
import os
import signal

from support import MPI_ENVIRONMENT, mpirun, needs
from workers_program import Run, WorkersCase, kept


@needs("mpi")
class Ranks(WorkersCase):
    FLAGS = [*WorkersCase.FLAGS, "--mpi"]

    def play(self, *words):
        return self.execute(*mpirun(3), self.program, *words, env=MPI_ENVIRONMENT)

    def start(self, *words):
        return Run(self, [*mpirun(3), self.program, *words], 3, MPI_ENVIRONMENT)

    def test_without_mpirun_the_workers_are_local(self):
        self.assertSucceeds(self.execute(self.program, "-p", "2", "count"), "2\n")

    def test_ranks_must_be_one_executable(self):
        other = self.write("other", self.program.read_bytes() + b"!")
        other.chmod(0o755)
        result = self.execute(*mpirun(2), self.program, "count", ":", "-n", "1", other,
                              env=MPI_ENVIRONMENT)
        self.assertFails(result, 255, "worker 2 runs a different executable")
        self.assertEqual(result.out, "")

    def test_deadlock_and_statistics_cover_all_ranks(self):
        self.assertFails(self.play("--kl1-stats", "deadlock"), 255, "deadlock: 3 goals",
                         "worker 2:\n", "worker 2: cpu")

    def test_end_on_one_rank_ends_all(self):
        for scene, how, expected_status in [("end", "exit 7", 7), ("end", "exit 0", 0),
                                            ("end stuck", "fail", 255), ("end stuck", "exit 0", 0)]:
            with self.subTest(scene=scene, how=how):
                status, lines, err = self.start(scene, how).finish()
                self.assertEqual((status, lines), (expected_status, kept(0, 1, 2)), err)

    def test_killed_rank_ends_all(self):
        run = self.start("stay", "busy")
        os.kill(run.pids[1], signal.SIGKILL)
        status, lines, err = run.finish()
        self.assertNotEqual(status, 0)
        self.assertLessEqual(set(kept(0, 2)), set(lines))
        self.assertIn("rank 1", err)
