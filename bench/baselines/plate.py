"""The repaired cf-implicit scheme on the model in plate.ts, with one sparse LU for all steps.

Usage: plate.py CELLS STEPS ORDERING. Prints JSON: the CPU seconds, and u at t = 1 on the whole grid.
"""

import json
import sys
import time

import numpy as np
import scipy
from scipy import sparse
from scipy.sparse.linalg import splu

ALPHA = 0.3


def solve(cells, steps, ordering):
    k, inner = 1 / steps, cells - 1
    decay = ALPHA / (1 - ALPHA)
    gain = -np.expm1(-decay * k)
    sigma = ALPHA * k / gain

    second = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], shape=(inner, inner)) * cells**2
    matrix = sparse.identity(inner**2) - sigma * sparse.kronsum(second, second)
    factors = splu(matrix.tocsc(), permc_spec=ordering)

    sine = np.sin(np.pi * np.arange(1, cells) / cells)
    shape = np.outer(sine, sine).ravel()
    memory = shape.copy()
    for n in range(1, steps + 1):
        t = n * k
        g = 2 / ALPHA * (t + np.expm1(-decay * t) / decay) + 2 * np.pi**2 * (t**2 + 1)
        u = factors.solve(memory + sigma * g * shape)
        memory += gain * (u - memory)
    return np.pad(u.reshape(inner, inner), 1)


started = time.process_time()
final = solve(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3])
seconds = time.process_time() - started
print(json.dumps({"version": scipy.__version__, "seconds": seconds, "final": final.ravel().tolist()}))
