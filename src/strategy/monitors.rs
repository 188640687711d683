//! The least that colluders may announce if no monitor is to believe less than its true distance.

use crate::graph::{Distance, Graph, IdVec, Node, UNREACHABLE, distances, shortest_paths};
use crate::routing::{ColluderIndex, Colluders};
use crate::work::Progress;

/// A table of monitors' distances is not made if it would have more entries than this.
const MAX_ENTRIES: usize = 16 << 20;

/// For one target, the least distance that a lie may offer each honest node if no known monitor is to notice. A monitor
/// 5 from the target gives itself the floor 5, its neighbours 4, theirs 3, and so on.
pub struct MonitorFloors<'a> {
    graph: &'a Graph,
    /// Each node's floor. It is empty if no monitor is known.
    floor: Vec<Distance>,
}

impl<'a> MonitorFloors<'a> {
    /// This takes two searches of the graph, or none if no monitor is known.
    pub fn new(graph: &'a Graph, colluders: &Colluders, target: Node) -> Self {
        let mut floor = Vec::new();
        if !colluders.known_monitors().is_empty() {
            let distance = graph.distances(target);
            let monitors =
                colluders.known_monitors().iter().filter(|&&monitor| distance[monitor] != UNREACHABLE);
            // A floor falls with the distance from its monitor. So how far each floor lies below the highest is a
            // shortest path from the monitors, and one search finds them all.
            let highest = monitors.clone().map(|&monitor| distance[monitor]).max().unwrap_or(0);
            let starts = monitors.map(|&monitor| (monitor, highest - distance[monitor]));
            floor = shortest_paths(graph.adjacency(), starts, |node| !colluders.has(node)).0;
            floor.iter_mut().for_each(|below| *below = highest.saturating_sub(*below));
        }
        Self { graph, floor }
    }

    /// The least that `colluder` may say to all its neighbours.
    pub fn least(&self, colluder: Node) -> Distance {
        self.most_binding(colluder).map_or(1, |(least, _)| least)
    }

    /// The monitor that sets [`Self::least`], if that is above 1.
    pub fn binding_monitor(&self, colluder: Node) -> Option<Node> {
        let (_, neighbour) = self.most_binding(colluder)?;
        let toward_monitor = |&node: &Node| {
            let mut arcs = self.graph.arcs(node);
            arcs.find(|&(next, cost)| self.floor[next] == self.floor[node] + cost).map(|(next, _)| next)
        };
        std::iter::successors(Some(neighbour), toward_monitor).last()
    }

    /// The highest announcement that a neighbour's floor requires of `colluder`, with that neighbour. `None` if 1 is
    /// allowed.
    fn most_binding(&self, colluder: Node) -> Option<(Distance, Node)> {
        let required =
            |(next, cost): (Node, Distance)| Some((self.floor.get(next)?.saturating_sub(cost), next));
        self.graph.arcs(colluder).filter_map(required).max().filter(|&(least, _)| least > 1)
    }
}

/// A monitor's distances, which do not depend on the target.
pub struct MonitorDistances {
    /// The true distance to each node.
    pub truly: Vec<Distance>,
    /// The distance to each colluder through honest nodes.
    pub to_colluders: IdVec<ColluderIndex, Distance>,
}

impl MonitorDistances {
    /// The distances of each of `monitors`, from two searches each. `None` if the table would be too large.
    pub async fn table(
        graph: &Graph,
        colluders: &Colluders,
        monitors: &[Node],
        progress: &Progress,
    ) -> Option<Vec<Self>> {
        if monitors.len().saturating_mul(graph.node_count() + colluders.nodes().len()) > MAX_ENTRIES {
            return None;
        }
        let mut table = Vec::new();
        for &monitor in monitors {
            let apart = distances(graph.adjacency(), [monitor], |node| !colluders.has(node));
            let to_colluder = |&colluder: &Node| {
                graph
                    .arcs(colluder)
                    .map(|(next, cost)| apart[next].saturating_add(cost))
                    .min()
                    .unwrap_or(UNREACHABLE)
            };
            let to_colluders = colluders.nodes().iter().map(to_colluder).collect::<Vec<_>>().into();
            table.push(Self { truly: graph.distances(monitor), to_colluders });
            progress.pause().await;
        }
        Some(table)
    }
}

/// [`MonitorFloors::least`] for many targets.
pub struct MonitorBounds<'a> {
    graph: &'a Graph,
    colluders: &'a Colluders,
    table: Option<Vec<MonitorDistances>>,
}

impl<'a> MonitorBounds<'a> {
    /// `None` if no monitor is known.
    pub async fn new(graph: &'a Graph, colluders: &'a Colluders, progress: &Progress) -> Option<Self> {
        let monitors = Some(colluders.known_monitors()).filter(|monitors| !monitors.is_empty())?;
        Some(Self {
            graph,
            colluders,
            table: MonitorDistances::table(graph, colluders, monitors, progress).await,
        })
    }

    /// Writes the least that each colluder may say about `target`.
    pub async fn fill(&self, target: Node, least: &mut IdVec<ColluderIndex, Distance>, progress: &Progress) {
        let Some(table) = &self.table else {
            let floors = MonitorFloors::new(self.graph, self.colluders, target);
            least
                .iter_mut()
                .zip(self.colluders.nodes())
                .for_each(|(least, &node)| *least = floors.least(node));
            return progress.pause().await;
        };
        least.fill(1);
        for monitor in table.iter().filter(|monitor| monitor.truly[target] != UNREACHABLE) {
            let distance = monitor.truly[target];
            for (least, &apart) in least.iter_mut().zip(monitor.to_colluders.iter()) {
                *least = distance.saturating_sub(apart).max(*least);
            }
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{samples, seeded};
    use crate::work::block_on;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_search_gives_the_tables_bounds_and_names_a_monitor_that_sets_them(sample in samples(30, 5)) {
            let (graph, colluders) = sample.build();
            let Some(bounds) = block_on(MonitorBounds::new(&graph, &colluders, &Progress::silent())) else { return Ok(()) };
            let mut least = IdVec::from(vec![0; colluders.nodes().len()]);
            for target in graph.nodes() {
                block_on(bounds.fill(target, &mut least, &Progress::silent()));
                let floors = MonitorFloors::new(&graph, &colluders, target);
                for (index, colluder) in colluders.indexed() {
                    let set_by = |monitor: Node| {
                        let row = &bounds.table.as_ref().unwrap()[colluders.known_monitors().binary_search(&monitor).unwrap()];
                        row.truly[target] - row.to_colluders[index]
                    };
                    prop_assert_eq!(floors.least(colluder), least[index]);
                    prop_assert_eq!(floors.binding_monitor(colluder).map_or(1, set_by), least[index]);
                }
            }
        }
    }
}
