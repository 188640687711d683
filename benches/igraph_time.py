"""Times igraph's all-pairs search on the graph whose node count is the argument and whose links are on stdin."""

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
    ends = [int(word) for word in sys.stdin.read().split()]
    graph = igraph.Graph(n=nodes, edges=list(zip(ends[::2], ends[1::2])))
    estimated = nodes > MOST_NODES_IN_FULL
    if estimated:
        # path_length_hist takes no sources. Closeness runs the same search from each, and keeps as little.
        sources = random.sample(range(nodes), SAMPLED_SOURCES)
        taken = seconds(lambda: graph.closeness(sources)) * nodes / SAMPLED_SOURCES
    else:
        taken = min(seconds(lambda: graph.path_length_hist(directed=False)) for _ in range(2))
    print(json.dumps({"seconds": taken, "estimated": estimated}))


if __name__ == "__main__":
    main()
