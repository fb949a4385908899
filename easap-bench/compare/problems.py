"""Seeded test problems as files, and their objective by NumPy, so that neither side scores itself."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

NOISE = 0.1
MISSING = 0.3


def model(factors):
    rest = factors[-1]
    for factor in reversed(factors[1:-1]):
        rest = (factor[:, None, :] * rest[None, :, :]).reshape(-1, factor.shape[1])
    return (factors[0] @ rest.T).reshape([len(factor) for factor in factors])


def noisy(factors, random):
    """Returns the model with Gaussian noise of a tenth of its norm."""
    data = model(factors)
    spread = NOISE * np.linalg.norm(data) / np.sqrt(data.size)
    for part in data:
        part += spread * random.standard_normal(part.shape)
    return data


@dataclass(frozen=True)
class Problem:
    """A tensor y.npy in a folder. Its kind is plain, nonnegative, missing, or coupled to z.npy in the first mode."""

    folder: Path
    shape: tuple
    rank: int
    kind: str

    @staticmethod
    def make(folder, shape, rank, kind="plain", correlated=True):
        """Uniform factors have columns at a cosine of 3/4, as spectra do. Normal ones are far easier to fit."""
        random = np.random.default_rng(1)

        def draw(rows):
            if correlated:
                return random.random((rows, rank))
            factor = random.standard_normal((rows, rank))
            return np.maximum(factor, 0) if kind == "nonnegative" else factor

        factors = [draw(rows) for rows in shape]
        tensor = noisy(factors, random)
        if kind == "missing":
            tensor[random.random(shape) < MISSING] = np.nan
        np.save(folder / "y.npy", tensor)
        if kind == "coupled":
            np.save(folder / "z.npy", noisy([factors[0], draw(shape[0])], random))
        return Problem(folder, shape, rank, kind)

    @staticmethod
    def of_noise(folder, shape, rank):
        """A fit of noise goes on moving. One that has converged repeats its products, which easap would then skip."""
        np.save(folder / "y.npy", np.random.default_rng(1).standard_normal(shape))
        return Problem(folder, shape, rank, "plain")

    @property
    def entries(self):
        return int(np.prod(self.shape))

    def toml(self, solver, data=""):
        """Returns the problem file, with further lines for the tensor's table and for the solver's."""
        lines = [f"rank = {self.rank}", "[[data]]", 'name = "y"', 'file = "y.npy"', data]
        if self.kind == "coupled":
            lines += ["[[data]]", 'name = "z"', 'file = "z.npy"']
            lines += ["[[coupling]]", 'type = "equal"', 'between = ["y:1", "z:1"]']
        if self.kind == "nonnegative":
            lines += ["[[constraint]]", 'type = "nonnegative"', 'on = ["y"]']
        return "\n".join([*lines, "[solver]", solver, ""])

    def factor_files(self):
        names = [f"y.{mode + 1}.npy" for mode in range(len(self.shape))]
        return names + ["z.2.npy"] if self.kind == "coupled" else names

    def objective(self, factors):
        """Returns half the squared misfit over the observed entries. A coupled matrix's own factor comes last."""
        if self.kind == "nonnegative" and min(factor.min() for factor in factors) < 0:
            return np.inf
        fitted = model(factors[: len(self.shape)])
        data = np.load(self.folder / "y.npy")
        total = np.sum(np.square(data - fitted), where=~np.isnan(data))
        if self.kind == "coupled":
            total += np.sum(np.square(np.load(self.folder / "z.npy") - factors[0] @ factors[-1].T))
        return total / 2

    def __str__(self):
        return f"{'×'.join(map(str, self.shape))}, {self.rank}"
