"""The time that each side takes from its own start to the same fit.

TensorLy runs from its SVD start and from a random one, to its own stop or its default of 100 sweeps. The goal is the
better of the two objectives, plus a thousandth. Each side then runs again for just the sweeps that reach the goal, and
TensorLy's quicker start counts.
"""

import numpy as np

from problems import Problem
from tables import head, row, verdict

SHAPE, RANK = (200, 200, 200), 10
PEER_SWEEPS = 100
SLACK = 1.001


def shortest(problem, goal, objectives, run):
    """Runs the fewest sweeps that reach the goal by NumPy's count. The objectives are those after 1, 2, … sweeps."""
    for sweeps in 1 + np.flatnonzero(objectives <= goal):
        fit = run(int(sweeps))
        if problem.objective(fit.factors) <= goal:
            return fit
    return None


def peer_at_its_best(bench, problem):
    """Returns the goal, and TensorLy's quickest fit that reaches it."""
    scouts = {start: bench.peer(problem, problem.kind, start, PEER_SWEEPS) for start in ("svd", "random")}
    ends = {start: problem.objective(scout.factors) for start, scout in scouts.items()}
    goal = SLACK * min(ends.values())
    fits = []
    for start, scout in scouts.items():
        # Its errors are normalised in three ways, so they only suggest how many sweeps to try.
        objectives = ends[start] * scout.history / scout.history[-1]

        def again(sweeps):
            return scout if sweeps == len(objectives) else bench.peer(problem, problem.kind, start, sweeps)

        fits.append(shortest(problem, goal, objectives, again) or (scout if ends[start] <= goal else None))
    return goal, min(filter(None, fits), key=lambda fit: fit.seconds)


def to_the_same_fit(bench):
    if not bench.tensorly:
        print("Not measured: this needs TensorLy.")
        return
    print(f"{'×'.join(map(str, SHAPE))} at rank {RANK}. Seconds of the fit, and in brackets of the whole process.\n")
    head("Problem", "Factors", "easap", "TensorLy", "Ratio", "At least 5")
    for correlated in (True, False):
        for kind in ("coupled", "nonnegative", "missing"):
            problem = Problem.make(bench.folder, SHAPE, RANK, kind, correlated)
            goal, peer = peer_at_its_best(bench, problem)
            objectives = bench.fit(problem).history[1:]
            own = shortest(problem, goal, objectives, lambda sweeps: bench.fit(problem, f"max-iterations = {sweeps}"))
            names = kind, "correlated" if correlated else "independent"
            if own is None:
                row(*names, f"stops at {objectives[-1] / goal:.3f} times the goal", seconds(peer), None, verdict(False))
                continue
            ratio, whole = peer.seconds / own.seconds, peer.process.seconds / own.process.seconds
            row(*names, seconds(own), seconds(peer), f"{ratio:.1f} ({whole:.1f})", verdict(ratio >= 5))


def seconds(fit):
    return f"{fit.seconds:.2f} ({fit.process.seconds:.2f})"
