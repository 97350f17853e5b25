"""Classes: groups of flights that have the same separations."""

import numpy as np

from rassp._util.types import Ints


def classes_of_matrix(matrix: Ints) -> tuple[Ints, Ints]:
    """Each flight's class and the table between classes, from a matrix with a zero diagonal."""
    count = len(matrix)
    # Any odd weights do: the sums only shortlist twins, and wrap around harmlessly.
    weights = (np.arange(1, count + 1) * 2654435761) ** 3 | 1
    row_sums, column_sums = matrix @ weights, np.einsum("i,ij->j", weights, matrix)
    classes = np.full(count, -1)
    leaders: list[int] = []
    within: list[int] = []
    for leader in range(count):
        if classes[leader] >= 0:
            continue
        row, column = matrix[leader], matrix[:, leader].copy()
        mutual = row * (weights - weights[leader])
        shortlist = (row_sums[leader] - row_sums == mutual) & (
            column_sums[leader] - column_sums == mutual
        )
        twins = np.flatnonzero(shortlist & (classes < 0) & (row == column))
        twins = _exact_twins(matrix, leader, twins)
        classes[twins] = len(leaders)
        leaders.append(leader)
        within.append(row[twins[-1]])
    table = matrix[np.ix_(leaders, leaders)]
    np.fill_diagonal(table, within)
    return classes, table


def merged_classes(classes: Ints, table: Ints) -> tuple[Ints, Ints]:
    """The same separations with the fewest classes."""
    used, first, inverse, sizes = np.unique(
        classes, return_index=True, return_inverse=True, return_counts=True
    )
    by_appearance = np.argsort(first)
    # Two members of a class show all of its separations.
    members = np.concatenate([used[by_appearance], used[sizes > 1]])
    matrix = table[np.ix_(members, members)]
    np.fill_diagonal(matrix, 0)
    merged, merged_table = classes_of_matrix(matrix)
    return merged[np.argsort(by_appearance)][inverse], merged_table


def _exact_twins(matrix: Ints, leader: int, candidates: Ints) -> Ints:
    """The candidates that can trade places with `leader` and leave the matrix as it is."""
    same = np.ones(len(candidates), dtype=bool)
    for lines, own in (
        (matrix[candidates], matrix[leader]),
        (matrix.take(candidates, axis=1).T, matrix[:, leader]),
    ):
        differs = lines != own
        differs[:, leader] = False
        differs[np.arange(len(candidates)), candidates] = False
        same &= ~differs.any(axis=1)
    return candidates[same]
