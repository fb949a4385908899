"""Prints the tables of docs/fusion.md. Each time is that of a whole `easap fuse` process. It needs NumPy."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import numpy as np

HERE = Path(__file__).resolve().parent
EASAP = HERE.parent / "easap"
SCENES = {
    "Salinas": ("SalinasA_corrected.mat", "--crop 80x80 --sensor landsat"),
    "Indian Pines": ("Indian_subset.mat", "--variable Indian_subset --crop 68x68 --sensor landsat"),
    "Pavia Centre": ("pavia_centre_crop.mat", "--variable data --sensor quickbird"),
}
DECIMALS = {"rsnr": 2, "ssim": 4, "cc": 4, "rmse": 4, "sam": 4, "ergas": 2}


def easap(work, *arguments):
    """Runs a command, and returns its seconds and peak resident bytes."""
    record = work / "measured.json"
    command = [sys.executable, HERE / "compare" / "measure.py", record, EASAP, *arguments]
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return json.loads(record.read_text())


def degrade(work, scene, options, seed):
    easap(work, "degrade", scene, *options.split(), "--normalise", "--seed", seed, "--out", work / "pair", "--overwrite")


def fuse(work, options, repeats):
    """Returns the cells of one row. The run that scores is not timed, since a user has no reference."""
    inputs = [f"--{name}={work / 'pair' / name}.npy" for name in ("hsi", "msi", "p1", "p2", "pm")]
    command = ["fuse", *inputs, *options.split(), "--out", work / "fused", "--overwrite"]
    easap(work, *command, "--reference", work / "pair" / "reference.npy")
    scores = json.loads((work / "fused" / "summary.json").read_text())["scores"]
    cells = [f"{scores[name]:.{decimals}f}" for name, decimals in DECIMALS.items()]
    runs = [easap(work, *command) for _ in range(repeats)]
    if not runs:
        return [*cells, "-", "-"]
    return [*cells, f"{median(run['seconds'] for run in runs):.1f}", f"{max(run['peak'] for run in runs) / 1e6:.0f}"]


def large_scene(side=300, bands=102, materials=8):
    """Patches of materials with detail at every scale, each with a smooth spectrum."""
    rng = np.random.default_rng(1)
    frequency = np.hypot(*np.meshgrid(np.fft.fftfreq(side), np.fft.fftfreq(side))) + 0.01
    fields = np.fft.ifft2(np.fft.fft2(rng.normal(size=(materials, side, side))) / frequency**1.5).real
    shares = np.exp(3 * fields / fields.std())
    centres, widths = rng.uniform(0, 1, (materials, 1)), rng.uniform(0.15, 0.5, (materials, 1))
    spectra = 0.1 + np.exp(-(((np.linspace(0, 1, bands) - centres) / widths) ** 2))
    return np.einsum("mij,mk->ijk", shares / shares.sum(axis=0), spectra)


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="?", type=Path, help="the folder of the three scenes; without it they are left out")
    parser.add_argument("--repeats", type=int, default=3, help="timed runs for each row, of which the median counts")
    parser.add_argument("--seed", type=int, default=1, help="of the noise")
    parser.add_argument("--no-large", action="store_true", help="leave out the generated 300×300×102 scene")
    arguments = parser.parse_args()
    row("Scene", "Method", "R-SNR, dB", "SSIM", "CC", "RMSE", "SAM", "ERGAS", "Seconds", "Peak, MB")
    row(*["---"] * 10)
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        for name, (file, options) in SCENES.items() if arguments.scenes else ():
            degrade(work, arguments.scenes / file, options, arguments.seed)
            for method in ("fuse", "stereo", "easap", "auto"):
                row(name, f"`{method}`", *fuse(work, f"--method {method}", arguments.repeats))
        if not arguments.no_large:
            np.save(work / "large.npy", large_scene())
            degrade(work, work / "large.npy", "--sensor quickbird", arguments.seed)
            for method in ("fuse", "auto", "auto --rank 300"):
                row("300×300×102", f"`{method}`", *fuse(work, f"--method {method}", min(1, arguments.repeats)))


if __name__ == "__main__":
    main()
