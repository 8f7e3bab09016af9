"""A plain numba chaos game in 3D, into a 1024 x 1024 depth buffer. Prints millions of points a second."""

import json
import sys
import time

import numba
import numpy as np


@numba.njit
def play(maps: np.ndarray, totals: np.ndarray, v: np.ndarray, points: int) -> np.ndarray:
    cells = np.zeros((1024, 1024), np.uint32)
    x = y = z = 0.0
    for _ in range(points):
        draw, i = np.random.random(), 0
        while i < len(maps) - 1 and draw > totals[i]:
            i += 1
        x, y, z = (
            maps[i, 0] * x + maps[i, 1] * y + maps[i, 2] * z + maps[i, 9],
            maps[i, 3] * x + maps[i, 4] * y + maps[i, 5] * z + maps[i, 10],
            maps[i, 6] * x + maps[i, 7] * y + maps[i, 8] * z + maps[i, 11],
        )
        column, row = int(v[0] * x + v[1] * y + v[2] * z + v[9]), int(v[3] * x + v[4] * y + v[5] * z + v[10])
        if 0 <= column < 1024 and 0 <= row < 1024:
            depth = int((v[6] * x + v[7] * y + v[8] * z + v[11] + 1024) * 256)
            cells[row, column] = max(cells[row, column], depth << 12 | i)
    return cells


job = json.load(sys.stdin)
rows = job["code"]["maps3"]
maps = np.array([row["matrix"] + row["shift"] for row in rows], float)
arguments = maps, np.cumsum([row["p"] for row in rows]), np.array(job["toPixels"], float)
play(*arguments, 10)
start = time.perf_counter()
play(*arguments, int(job["points"]))
print(job["points"] / (time.perf_counter() - start) / 1e6)
