"""Runs a command, and writes its seconds and peak resident bytes to a file.

This is a process of its own because a child's peak starts at its parent's, and the comparison holds large arrays.
"""

import json
import resource
import subprocess
import sys
import time

began = time.perf_counter()
status = subprocess.call(sys.argv[2:])
seconds = time.perf_counter() - began
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
with open(sys.argv[1], "w") as file:
    json.dump({"seconds": seconds, "peak": peak}, file)
sys.exit(status)
