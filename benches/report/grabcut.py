"""Prints the seconds that OpenCV's GrabCut takes on a photo, with five rounds on one thread, from a box just inside it."""

import sys
import time

import cv2
import numpy as np

cv2.setNumThreads(1)
photo = cv2.imread(sys.argv[1])
height, width = photo.shape[:2]
box = (width // 20, height // 20, width * 9 // 10, height * 9 // 10)
start = time.perf_counter()
cv2.grabCut(photo, np.zeros((height, width), np.uint8), box, None, None, 5, cv2.GC_INIT_WITH_RECT)
print(time.perf_counter() - start)
