"""Runs one fit of TensorLy. The argument is a JSON object, and so is the answer. Factors go to peer.npz."""

import json
import sys
import time
import warnings
from pathlib import Path

import numpy as np
from tensorly.decomposition import coupled_matrix_tensor_3d_factorization, non_negative_parafac_hals, parafac


def sweeps(tensor, _folder, rank, start, count):
    """Returns the factors, and the times at which the sweeps ended."""
    ends = []

    def note(_model, _error):
        ends.append(time.perf_counter())

    model, _ = parafac(tensor, rank, count, start, tol=0, return_errors=True, callback=note)
    return model.factors, ends


def coupled(tensor, folder, rank, start, count):
    """Returns the factors, and as the next two do, a multiple of the objective after each sweep."""
    model, side, errors = coupled_matrix_tensor_3d_factorization(tensor, np.load(folder / "z.npy"), rank, start, count)
    return [*model.factors, side.factors[1]], errors


def nonnegative(tensor, _folder, rank, start, count):
    model, errors = non_negative_parafac_hals(tensor, rank, count, start, return_errors=True)
    return model.factors, np.square(errors)


def missing(tensor, _folder, rank, start, count):
    observed = ~np.isnan(tensor)
    filled = np.where(observed, tensor, np.nanmean(tensor))
    model, errors = parafac(filled, rank, count, start, mask=observed.astype(float), return_errors=True)
    return model.factors, np.square(errors)


def main():
    job = json.loads(sys.argv[1])
    folder = Path(job["folder"])
    method = {method.__name__: method for method in (sweeps, coupled, nonnegative, missing)}[job["kind"]]
    tensor = np.load(folder / "y.npy")
    warnings.filterwarnings("ignore", "Reached maximum iteration")
    # The coupled fit takes no seed, and draws from NumPy's global generator.
    np.random.seed(1)
    began = time.perf_counter()
    factors, history = method(tensor, folder, job["rank"], job["start"], job["count"])
    seconds = time.perf_counter() - began
    np.savez(folder / "peer.npz", *factors)
    print(json.dumps({"seconds": seconds, "history": [float(value) for value in history]}))


main()
