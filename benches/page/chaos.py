"""A plain numba chaos game into a 1024 x 1024 histogram. Prints millions of points a second."""

import json
import sys
import time

import numba
import numpy as np


@numba.njit
def play(maps: np.ndarray, totals: np.ndarray, region: np.ndarray, points: int) -> np.ndarray:
    counts = np.zeros((1024, 1024), np.uint32)
    scale = 1024 / (region[2] - region[0])
    x = y = 0.0
    for _ in range(points):
        draw, index = np.random.random(), 0
        while index < len(maps) - 1 and draw > totals[index]:
            index += 1
        a, b, c, d, e, f = maps[index, 0], maps[index, 1], maps[index, 2], maps[index, 3], maps[index, 4], maps[index, 5]
        x, y = a * x + b * y + e, c * x + d * y + f
        column, row = int((x - region[0]) * scale), int((y - region[1]) * scale)
        if 0 <= column < 1024 and 0 <= row < 1024:
            counts[row, column] += 1
    return counts


job = json.load(sys.stdin)
rows = job["code"]["maps"]
arguments = np.array([[row[name] for name in "abcdef"] for row in rows]), np.cumsum([row["p"] for row in rows]), np.array(job["region"], float)
play(*arguments, 10)
start = time.perf_counter()
play(*arguments, int(job["points"]))
print(job["points"] / (time.perf_counter() - start) / 1e6)
