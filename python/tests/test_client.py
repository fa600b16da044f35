"""The client against the installation that SOJOURN_HOME names. Expected values are M/M/1's."""

import os
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy

from sojourn import InputError, Sojourn, SojournError

RULES = """ctmc
const double rate;
module queue
  n : int init 0;
  [] true -> rate : (n'=n+1);
  [] n>0 -> 1 : (n'=n-1);
endmodule"""


def queue(rate: Any) -> dict[str, Any]:
    return {
        "kind": "queue",
        "arrivals": {"rate": rate},
        "service": {"type": "exponential", "mean": 1},
    }


class ClientTest(unittest.TestCase):
    sojourn: Sojourn

    @classmethod
    def setUpClass(cls) -> None:
        cls.sojourn = Sojourn()
        cls.addClassCleanup(cls.sojourn.close)

    def test_many_models_are_solved_in_turn(self) -> None:
        for rate in numpy.linspace(0.1, 0.9, 50):
            self.assertAlmostEqual(self.sojourn.solve(queue(rate))["meanResponse"], 1 / (1 - rate))

    def test_arrays_stand_for_matrices(self) -> None:
        up, down = numpy.array([[0.5]]), numpy.eye(1)
        chain = {"kind": "qbd", "levels": [{"up": up}, {"up": up, "down": down}]}
        self.assertAlmostEqual(self.sojourn.solve(chain, solver="spectral")["meanLevel"], 1)

    def test_a_sweep_is_a_frame(self) -> None:
        rates = numpy.array([0.5, 0.75])
        frame = self.sojourn.solve_rules(RULES, sweep={"rate": rates}).frame()
        numpy.testing.assert_allclose(frame["mean.n"], rates / (1 - rates))

    def test_a_query_is_answered(self) -> None:
        found = self.sojourn.solve_rules(RULES, const={"rate": 0.5}, property="S=? [ n>2 ]")
        self.assertAlmostEqual(found["value"], 0.125)

    def test_a_message_is_raised_and_the_next_call_works(self) -> None:
        with self.assertRaisesRegex(InputError, "unstable"):
            self.sojourn.solve(queue(2))
        with self.assertRaisesRegex(InputError, "JSON"):
            self.sojourn.solve(queue(float("nan")))
        changed = self.sojourn.solve(queue(2), set={"arrivals.rate": 0.5})
        self.assertAlmostEqual(changed["meanResponse"], 2)

    def test_names_are_text_and_follow_the_working_folder(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            self.addCleanup(os.chdir, os.getcwd())
            os.chdir(folder)
            name = "a b\n'é$(x).prism"
            Path(name).write_text(RULES)
            self.assertAlmostEqual(self.sojourn.run("solve", name, const="rate=0.5")["mean.n"], 1)

    def test_a_wrong_home_is_named(self) -> None:
        with self.assertRaisesRegex(SojournError, "not in nowhere"):
            Sojourn("nowhere")
