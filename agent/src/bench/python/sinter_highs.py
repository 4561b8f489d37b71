"""Solves a sinter front or a choice of feeders with SciPy's HiGHS, for SinterBenchmark and YardBenchmark."""

import json
import sys
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

job = json.load(sys.stdin)
model = job["model"]
materials = model["materials"]


def column(key, blank=0.0):
    return np.array([material.get(key, blank) for material in materials])


dry = 1 - column("moisture") / 100
sinter = dry * (1 - column("LOI") / 100)
ones = np.ones(len(materials))


def carried(assay):
    return dry * column(assay) * (1 - model["removal"].get(assay, 0) / 100)


def members(group):
    return (column("group") == group).astype(float)


def band(over, under, low, high):
    return ([low * under - over] if low > 0 else []) + ([over - high * under] if high < 100 else [])


rows = []
for assay, ends in model["chemistry"].items():
    rows += band(carried(assay), sinter, *ends)
for ratio, ends in model["ratios"].items():
    rows += band(*map(carried, ratio.split("/")), *ends)
for group, ends in model["groups"].items():
    rows += band(100 * members(group), ones, *ends)
for own, material in zip(100 * np.eye(len(materials)), materials):
    rows += band(own, members(material["group"]), material.get("groupMin", 0), material.get("groupMax", 100))
bounds = np.c_[column("min"), column("max", 100.0)] / 100
prices = column("price")


def front():
    # Built ahead, so that only the solver is timed.
    programmes = [np.array(rows + [point["tfe"] * sinter - carried("TFe")]) for point in job["front"]]
    zeros = np.zeros(len(rows) + 1)
    seconds = []
    for _ in range(9):
        start = time.perf_counter()
        costs = [linprog(prices, a, zeros, ones[None], [1], bounds, method="highs").fun for a in programmes]
        seconds.append(time.perf_counter() - start)

    difference = max(abs(cost / point["cost"] - 1) for cost, point in zip(costs, job["front"]))
    json.dump({"millisAPoint": 1e3 * np.median(seconds) / len(costs), "difference": difference}, sys.stdout)


def cheapest():
    """The shares, and then a binary for each feeder. The gap is that of our own proof."""
    n = len(materials)
    eye, none = np.eye(n), np.zeros(n)
    constraints = [
        LinearConstraint(np.c_[np.array(rows), np.zeros((len(rows), n))], ub=0),
        LinearConstraint(np.r_[ones, none], 1, 1),
        LinearConstraint(np.c_[eye, -np.diag(bounds[:, 1])], ub=0),
        LinearConstraint(np.c_[eye, -job["leastShare"] * eye], lb=0),
        LinearConstraint(np.r_[none, ones], ub=job["maxMaterials"]),
    ]
    box = Bounds(np.r_[bounds[:, 0], none], np.r_[bounds[:, 1], ones])
    seconds = []
    for _ in range(job["runs"]):
        start = time.process_time()
        result = milp(
            np.r_[prices, none],
            integrality=np.r_[none, ones],
            bounds=box,
            constraints=constraints,
            options={"mip_rel_gap": 1e-9},
        )
        seconds.append(time.process_time() - start)
    assert result.status == 0, result.message
    json.dump({"millis": 1e3 * min(seconds), "cost": result.fun}, sys.stdout)


if "front" in job:
    front()
else:
    cheapest()
