"""Propagates a catalogue of asteroids in chunks, on a Dask cluster.

The cluster is two processes on this machine, reached by loopback alone. A catalogue that outgrows
one machine needs only another Client, and chunks that are read from files.
"""
import logging
import sys
import tempfile
from typing import Any

import dask.array as da
import numpy as np
from distributed import Client, Nanny, Scheduler, SpecCluster

import anomalia

MU, DAYS = 2.959122082855911e-4, 3652.5  # the Sun, in au and days


def catalogue(count: int) -> Any:
    """Made-up states in the main belt."""
    least, most = [2.1, 0, 0, 0, 0, 0], [3.3, 0.3, 0.5, 2 * np.pi, 2 * np.pi, 2 * np.pi]
    elements = np.random.default_rng(1).uniform(least, most, (count, 6))
    return anomalia.keplerian_to_state(elements, MU)


def local_cluster(scratch: str) -> Any:
    """Unlike LocalCluster, this keeps the workers' status pages on loopback too."""
    private = {"host": "127.0.0.1", "port": 0, "dashboard": False,
               "dashboard_address": "127.0.0.1:0"}
    worker = {"cls": Nanny, "options": {**private, "nthreads": 1, "local_directory": scratch,
                                        "silence_logs": logging.WARNING}}
    return SpecCluster(scheduler={"cls": Scheduler, "options": private},
                       workers={"first": worker, "second": worker}, silence_logs=logging.WARNING)


def main() -> int:
    states = catalogue(100_000)
    chunks = da.from_array(states, chunks=(12_345, 6))  # a chunk holds whole states
    later = chunks.map_blocks(anomalia.propagate, DAYS, MU, meta=states[:0])

    with tempfile.TemporaryDirectory() as scratch, local_cluster(scratch) as cluster, \
            Client(cluster):
        found = later.compute()

    distance = np.linalg.norm(found[:, :3], axis=1)
    print(f"{len(found)} bodies in {later.npartitions} chunks, "
          f"from {distance.min():.3f} to {distance.max():.3f} au after ten years")
    same = found.tobytes() == anomalia.propagate(states, DAYS, MU).tobytes()
    print(f"The bits are {'' if same else 'not '}those of a single call.")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main())
