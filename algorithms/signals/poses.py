"""Poses, by complete-link clustering of gravity as in section 3.2 of the Naptics paper.

The paper adds clusters until their error is under a threshold that it does not give. Here the tree is cut at
a fixed angle, which bounds the same error.
"""

from collections import Counter
from dataclasses import dataclass
from typing import Self

import numpy as np

from algorithms.signals.medians import median
from algorithms.windows import Floats, Indices, Labels, Mask

UNKNOWN = -1
# Between unit vectors: about 25 degrees. Settling into the mattress is less, and a turn is far more.
POSE_DIAMETER = 0.43
# Directions are rounded to about 3 degrees first, and more coarsely if need be: clustering is quadratic.
FINEST_GRID = 0.05
MOST_DIRECTIONS = 1500
# An accelerometer at rest reads +1 g upward. X points to the wearer's left, Y to the head, Z forward.
UPRIGHT = "upright"
NAMES_BY_UPWARD_AXIS = (("left", "right"), ("head down", UPRIGHT), ("prone", "supine"))
# A sensor counts if it gives gravity at least this share as often as the best one does.
LEAST_AVAILABILITY = 0.9


@dataclass(frozen=True, eq=False)
class Poses:
    cluster: Indices  # of each window; UNKNOWN while moving, or with no gravity to go by
    names: tuple[str, ...]  # of each cluster

    @classmethod
    def named(cls, labels: Labels) -> Self:
        names = np.unique(labels[labels != ""])
        return cls(np.where(labels == "", UNKNOWN, np.searchsorted(names, labels)), tuple(names.tolist()))

    @property
    def labels(self) -> Labels:
        return np.array([*self.names, ""])[self.cluster]

    @property
    def upright(self) -> Mask:
        return np.char.startswith(self.labels, UPRIGHT)

    @property
    def held(self) -> Indices:
        """The cluster of each window, taking a pose to last until another is seen."""
        known = self.cluster != UNKNOWN
        latest = np.maximum.accumulate(np.where(known, np.arange(len(known)), known.argmax()))
        return np.maximum(self.cluster[latest], 0)

    @property
    def segment(self) -> Indices:
        """Counts up at each change of pose."""
        held = self.held
        return np.cumsum(np.diff(held, prepend=held[0]) != 0)


def find_poses(gravity: Floats, steady: Mask) -> Poses:
    """Cluster the `steady` windows. `gravity` has a unit vector for each window and sensor."""
    cluster = np.full(len(steady), UNKNOWN, dtype=np.intp)
    availability = np.isfinite(gravity[..., 0]).sum(axis=0)
    gravity = gravity[:, availability >= max(1, LEAST_AVAILABILITY * availability.max(initial=0))]
    known = steady & np.isfinite(gravity).all(axis=(1, 2))
    if not gravity.shape[1] or not known.any():
        return Poses(cluster, ())
    # Scaled so that the distance between two windows is the RMS over their sensors.
    cluster[known] = _cluster(gravity[known].reshape(known.sum(), -1) / np.sqrt(gravity.shape[1]))
    centres = [median(gravity[cluster == index].mean(axis=1).T) for index in range(cluster.max() + 1)]
    return Poses(cluster, _name(centres))


def _cluster(directions: Floats) -> Indices:
    """Numbered from the commonest."""
    grid = FINEST_GRID
    while True:
        cells, cell = np.unique(np.rint(directions / grid).astype(np.intp), axis=0, return_inverse=True)
        if len(cells) <= MOST_DIRECTIONS:
            break
        grid *= 1.5
    cluster = complete_link(cells.astype(np.float64) * grid, POSE_DIAMETER)[cell.ravel()]
    rank: Indices = np.argsort(np.argsort(-np.bincount(cluster), kind="stable"))[cluster]
    return rank


def _name(centres: list[Floats]) -> tuple[str, ...]:
    """A second way of lying on the left is "left 2"."""
    seen: Counter[str] = Counter()
    names = []
    for centre in centres:
        axis = int(np.abs(centre).argmax())
        name = NAMES_BY_UPWARD_AXIS[axis][int(centre[axis] > 0)]
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} {seen[name]}")
    return tuple(names)


def complete_link(points: Floats, diameter: float) -> Indices:
    """Each row's cluster, after merging the closest two until any merger would be wider than `diameter`.

    SciPy has this too, but importing it takes longer than clustering many nights.
    """
    apart = np.zeros((len(points), len(points)))
    for axis in points.T:
        apart += np.subtract.outer(axis, axis) ** 2
    np.fill_diagonal(apart, np.inf)
    cluster, nearest = np.arange(len(points)), apart.argmin(axis=1)
    while True:
        gaps = apart[np.arange(len(points)), nearest]
        kept = gaps.argmin()
        if gaps[kept] > diameter**2:
            return np.unique(cluster, return_inverse=True)[1]
        merged = nearest[kept]
        apart[kept] = apart[:, kept] = np.maximum(apart[kept], apart[merged])
        apart[merged] = apart[:, merged] = np.inf
        cluster[cluster == merged] = kept
        # Distances only grow, so every other cluster keeps its nearest.
        stale = np.isfinite(gaps) & ((nearest == kept) | (nearest == merged))
        nearest[stale] = apart[stale].argmin(axis=1)
