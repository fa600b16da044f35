"""Times SciPy's sparse solvers on the chain that --matrices wrote into a folder."""
import resource
import sys
import time
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

rows, columns, rates = np.loadtxt(sys.argv[1] + "/generator.txt", unpack=True)
last_variable = np.loadtxt(sys.argv[1] + "/states.txt", usecols=-1)
balance = sparse.csc_matrix((rates, (columns.astype(int), rows.astype(int))))
# The first state's weight is fixed at 1, and its equation is left out.
system, right = balance[1:, 1:], -balance[1:, 0].toarray().ravel()


def report(name: str, solve: Callable[[], np.ndarray]) -> None:
    started = time.perf_counter()
    weights = np.concatenate([[1], solve()])
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    mean = weights @ last_variable / weights.sum()
    print(f"{'SciPy on its matrix: ' + name:62} {seconds:12.4g} s, peak {peak} KB, mean {mean:.12g}")


report("BiCGSTAB, 2,000 steps at most", lambda: linalg.bicgstab(system, right, maxiter=2000, atol=0)[0])
report("SuperLU", lambda: linalg.spsolve(system, right, permc_spec="MMD_AT_PLUS_A"))
