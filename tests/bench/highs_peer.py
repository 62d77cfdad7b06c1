"""Integer programs over HiGHS on a DIMACS file. Prints a JSON object.

usage: highs_peer.py FILE           the complete front by epsilon-constraint: one program a point, with cost1 first and
                                    cost2 as an exact tie-break, under a falling limit on cost2
       highs_peer.py FILE BUDGET    the least cost1 with cost2 within the budget, without a tie-break
"""
import json
import sys
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_matrix


def read_dimacs(path):
    lines = [line.split() for line in open(path, encoding="utf-8")]
    supply = np.zeros(next(int(line[2]) for line in lines if line[:1] == ["p"]))
    for _, node, amount in (line for line in lines if line[:1] == ["n"]):
        supply[int(node) - 1] = int(amount)
    return supply, np.array([line[1:] for line in lines if line[:1] == ["a"]], dtype=float).T


def minimiser(supply, arcs):
    """A function from an objective and a limit on cost2 to the costs of the best flow."""
    tail, head, lower, capacity, cost1, cost2 = arcs
    count = len(tail)
    incidence = coo_matrix((np.repeat([1, -1], count), (np.concatenate([tail, head]).astype(int) - 1, np.tile(np.arange(count), 2))),
                           shape=(len(supply), count))
    balance = LinearConstraint(incidence, supply, supply)
    bounds = Bounds(lower, np.where(capacity < 0, np.inf, capacity))

    def best(objective, most_cost2):
        result = milp(objective, integrality=np.ones(count), bounds=bounds, options={"mip_rel_gap": 0},
                      constraints=[balance, LinearConstraint(cost2, -np.inf, most_cost2)])
        flow = np.rint(result.x)
        return [round(cost1 @ flow, 3), round(cost2 @ flow, 3)]

    return best


def front(supply, arcs):
    best, (cost1, cost2) = minimiser(supply, arcs), arcs[4:]
    least = best(cost2, np.inf)[1]
    limit = best(cost1, np.inf)[1]
    weight = limit - least + 1
    points = []
    while limit >= least:
        points.append(best(weight * cost1 + cost2, limit))
        limit = points[-1][1] - 1
    return points


if __name__ == "__main__":
    problem = read_dimacs(sys.argv[1])
    start = time.perf_counter()
    found = [minimiser(*problem)(problem[1][4], float(sys.argv[2]))] if sys.argv[2:] else front(*problem)
    print(json.dumps({"seconds": time.perf_counter() - start, "points": found}))
