"""Times igraph's all-pairs search on the graph whose node count is the argument and whose links are on stdin.

The first line has the ends of the links, and the second their costs, or nothing.
"""

import json
import random
import sys
import time
from collections.abc import Callable

import igraph

MOST_NODES_IN_FULL = 50_000
SAMPLED_SOURCES = 1_000


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main() -> None:
    nodes = int(sys.argv[1])
    ends, costs = ([int(word) for word in line.split()] for line in sys.stdin)
    graph = igraph.Graph(n=nodes, edges=list(zip(ends[::2], ends[1::2])))
    estimated = nodes > MOST_NODES_IN_FULL or bool(costs)
    if estimated:
        # path_length_hist takes no sources or costs. Closeness runs the same search from each, and keeps as little.
        sources = random.sample(range(nodes), SAMPLED_SOURCES)
        taken = seconds(lambda: graph.closeness(sources, weights=costs or None)) * nodes / SAMPLED_SOURCES
    else:
        taken = min(seconds(lambda: graph.path_length_hist(directed=False)) for _ in range(2))
    print(json.dumps({"seconds": taken, "estimated": estimated}))


if __name__ == "__main__":
    main()
