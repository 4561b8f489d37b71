"""Multi-start SciPy least_squares on the furnace's exact recursion.

Usage: furnace_scipy.py RECORD.csv INITIAL_POWER. Prints the least error and the time, as JSON.

The peer gets every advantage that auto has: gain and baseline are solved directly, and no Python loop runs
over the rows. An even record goes through lfilter; an uneven one sums its few steps in closed form.
"""

import itertools
import json
import sys
import time

import numpy as np
from scipy.optimize import least_squares
from scipy.signal import lfilter


def step(t, l1, l2):
    """The unit step response, which is 0 until t = 0."""
    t = np.maximum(t, 0)
    root = np.emath.sqrt(l2 * l2 - 4 * l1) or 1e-6 * l2
    slow = (l2 + root) / 2
    fast = l1 / slow
    return 1 - ((slow * np.exp(-t / slow) - fast * np.exp(-t / fast)) / root).real


def even_response(t, power, l1, l2, dead_time):
    dt = t[1] - t[0]
    whole, part = divmod(dead_time, dt)
    whole = int(whole)
    slow = (l2 + np.emath.sqrt(l2 * l2 - 4 * l1)) / 2
    first, second = np.exp(-dt / slow), np.exp(-dt * slow / l1)
    poles = [1, -(first + second).real, (first * second).real]
    pulse = np.diff(step(np.arange(-1, 4) * dt - part, l1, l2))
    response = np.zeros(len(t))
    response[whole:] = lfilter(np.convolve(poles, pulse)[:4], poles, power[: len(t) - whole])
    return response


def main():
    t, power, temperature = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
    power -= float(sys.argv[2])
    rises = np.diff(power, prepend=0)
    since = t[:, None] - t[rises != 0]
    rises = rises[rises != 0]
    even = np.ptp(np.diff(t)) == 0
    centred = temperature - temperature.mean()

    def residuals(x):
        l2 = np.exp(x[0])
        l1 = x[1] * l2 * l2
        y = even_response(t, power, l1, l2, x[2]) if even else step(since - x[2], l1, l2) @ rises
        y -= y.mean()
        return centred - y * (y @ centred) / max(y @ y, 1e-300)

    span = t[-1] - t[0]
    bounds = ([np.log(span / 1e5), 1e-9, 0], [np.log(20 * span), 2500, span / 2])
    starts = itertools.product([span / 100, span / 20, span / 4], [0.05, 0.2, 2], [0.1, 0.5])
    began = time.perf_counter()
    cost = min(
        least_squares(residuals, [np.log(l2), shape, share * l2], bounds=bounds, x_scale="jac").cost
        for l2, shape, share in starts
    )
    print(json.dumps({"rmse": (2 * cost / len(t)) ** 0.5, "millis": 1e3 * (time.perf_counter() - began)}))


if __name__ == "__main__":
    main()
