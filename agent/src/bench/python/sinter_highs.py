"""Solves each point of a sinter front with SciPy's HiGHS. Run by sinter.SinterBenchmark."""

import json
import sys
import time

import numpy as np
from scipy.optimize import linprog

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
