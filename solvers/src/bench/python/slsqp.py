"""Times one SLSQP start on a cobalt problem, and prints the milliseconds and the zinc.

Arguments: mixing, sensitivity, energy, decay, flow, inlet, temperature, target, and then
each reactor's volume, rate, utilisation and two ends of its ORP range.
"""

import math
import sys
import time

from scipy.optimize import minimize

STARTS = 200

plug = sys.argv[1] == "PLUG"
sensitivity, energy, decay, flow, inlet, celsius, target, *rest = map(float, sys.argv[2:])
reactors = [rest[i : i + 5] for i in range(0, len(rest), 5)]
kelvin = celsius + 273.15
warmth = -1000 * energy / 8.3144 * (1 / kelvin - 1 / 353.15)


def predict(shares):
    """Zinc and outlet. Each ORP is a share of its range, a scale that suits SLSQP."""
    cobalt, zinc = inlet, 0.0
    for share, (volume, rate, utilisation, low, high) in zip(shares.tolist(), reactors):
        push = abs(low + share * (high - low)) - 600
        x = rate * math.exp(353.15 / kelvin * sensitivity * push + warmth) * volume / flow
        outlet = cobalt * math.exp(-x) if plug else cobalt / (1 + x)
        zinc += 65.38 / 58.933 * (cobalt - outlet) / (1000 * utilisation * math.exp(-decay * push))
        cobalt = outlet
    return zinc, cobalt


def solve():
    return minimize(
        lambda shares: predict(shares)[0],
        [0.5] * len(reactors),
        method="SLSQP",
        bounds=[(0, 1)] * len(reactors),
        constraints={"type": "ineq", "fun": lambda shares: target - predict(shares)[1]},
    )


result = solve()
start = time.thread_time()
for _ in range(STARTS):
    solve()
print(1000 * (time.thread_time() - start) / STARTS, result.fun)
