"""The optimiser, the collector and the scheduler may not change what a program prints."""
import dataclasses

from support import KL1CC, Case

from confluent.checking import check, shrink
from confluent.programs import random_cases, source_of

PREDICATES = 25


class GeneratedPrograms(Case):
    def agree(self, seed):
        self.assertIsNone(check(KL1CC, random_cases(seed, PREDICATES), seed))

    def test_seed_1(self):
        self.agree(1)

    def test_seed_2(self):
        self.agree(2)

    def test_a_seed_names_one_program(self):
        first, again, other = (source_of(random_cases(seed, 5)) for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_a_wrong_answer_is_noticed_and_singled_out(self):
        right = random_cases(1, 1)[0]
        wrong = dataclasses.replace(right, expected="something else")
        self.assertIn("expected something else", check(KL1CC, [wrong], 1))
        self.assertEqual(shrink(KL1CC, [right, wrong], 1), [wrong])
