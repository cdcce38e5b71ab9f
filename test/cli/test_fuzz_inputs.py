"""Every fuzz target still takes its seeds and its past findings."""
from support import BUILD, TOP, Case

FUZZ = TOP / "test" / "fuzz"


class FuzzInputs(Case):
    def test_each_target_survives_its_inputs(self):
        targets = [path.stem for path in FUZZ.glob("*.c") if path.stem != "replay"]
        self.assertIn("reader", targets)
        for target in targets:
            with self.subTest(target):
                inputs = sorted((FUZZ / "inputs" / target).iterdir())
                replay = BUILD / "test" / "fuzz" / f"{target}_replay"
                self.assertSucceeds(self.execute(replay, *inputs), f"{len(inputs)}\n")
