//! The measures beyond the headline, from each target's next hops.

use serde::Serialize;
use tsify::Tsify;

use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::interception::fraction;
use crate::routing::{Colluders, ForwardingState};
use crate::solve::Solution;
use crate::work::Progress;

/// `both_ways` needs a bit for each pair of targets, so a larger graph is measured on a sample of this many targets.
const MAX_TARGETS: usize = 25_000;

/// Further figures about an attack. Shares are of all pairs, except that those about stretch are of the delivered
/// pairs.
#[derive(Debug, Serialize, Tsify)]
pub struct Measures {
    /// How many targets were measured. If that is fewer than all nodes, the figures are estimates.
    pub targets: usize,
    pub worst_case: f64,
    /// The share of unordered pairs that are intercepted in both directions.
    pub both_ways: f64,
    /// The share that is intercepted if ties break at random.
    pub expected: f64,
    pub mean_stretch: f64,
    pub greatest_stretch: f64,
    pub over_bound: f64,
    /// How many pairs have a forwarding path that revisits a node, and what fraction they are.
    pub looping: u64,
    pub can_loop: f64,
}

/// Sums over the sources of one target, or of several.
#[derive(Default)]
struct Sums {
    pairs: u64,
    escaping: u64,
    expected_escaping: f64,
    delivered: u64,
    stretch: f64,
    greatest_stretch: f64,
    over_bound: u64,
    looping: u64,
}

impl Sums {
    fn new(graph: &Graph, colluders: &Colluders, state: &ForwardingState, stretch_bound: f64) -> Self {
        let distance = graph.distances(state.target);
        let mut sums = Self {
            pairs: graph.peer_count(state.target) as u64,
            expected_escaping: state.escape_chances(colluders).iter().sum(),
            looping: state.may_loop().into_iter().filter(|&loops| loops).count() as u64,
            ..Self::default()
        };
        for source in
            graph.nodes().filter(|&node| node != state.target && state.delivery[node] != UNREACHABLE)
        {
            let stretch = f64::from(state.delivery[source]) / f64::from(distance[source]);
            sums.escaping += u64::from(state.escapes(source));
            sums.delivered += 1;
            sums.stretch += stretch;
            sums.greatest_stretch = sums.greatest_stretch.max(stretch);
            sums.over_bound += u64::from(stretch > stretch_bound);
        }
        sums
    }

    fn add(&mut self, other: &Self) {
        self.pairs += other.pairs;
        self.escaping += other.escaping;
        self.expected_escaping += other.expected_escaping;
        self.delivered += other.delivered;
        self.stretch += other.stretch;
        self.greatest_stretch = self.greatest_stretch.max(other.greatest_stretch);
        self.over_bound += other.over_bound;
        self.looping += other.looping;
    }

    fn measures(&self, targets: usize, both_ways: f64) -> Measures {
        Measures {
            targets,
            worst_case: fraction(self.pairs - self.escaping, self.pairs),
            both_ways,
            expected: (self.pairs as f64 - self.expected_escaping).max(0.0) / self.pairs.max(1) as f64,
            mean_stretch: if self.delivered == 0 { 1.0 } else { self.stretch / self.delivered as f64 },
            greatest_stretch: self.greatest_stretch.max(1.0),
            over_bound: fraction(self.over_bound, self.delivered),
            looping: self.looping,
            can_loop: fraction(self.looping, self.pairs),
        }
    }
}

/// The results for a set of interchangeable targets, which are measured only once.
struct Measured {
    sums: Sums,
    /// A bit for each set of targets, which says whether that set's members escape to this set's.
    escapes: Vec<u64>,
    /// How many targets of this set have been added to the sums so far.
    taken: u64,
}

impl Measured {
    fn is_escaped_by(&self, set: usize) -> bool {
        self.escapes[set / 64] >> (set % 64) & 1 == 1
    }
}

/// Measures the attack. The targets are taken in random order, so the figures that `so_far` receives are fair
/// estimates.
pub async fn measures(
    solution: &Solution<'_>,
    stretch_bound: f64,
    progress: &Progress,
    so_far: impl Fn(&Measures),
) -> Measures {
    let Solution { graph, colluders, .. } = solution;
    let targets = Random::new(1).sample(graph.nodes(), MAX_TARGETS);
    let (set_of, sets) = interchangeable(solution, &targets);
    let (announcements, components) = (solution.announcer(), graph.components());
    let (mut measured, mut sums) = (Vec::<Measured>::new(), Sums::default());
    let (mut taken_in, mut unordered, mut escaping_one_way) = (vec![0; components.count()], 0, 0);
    for (index, (&target, &set)) in targets.iter().zip(&set_of).enumerate() {
        if set == measured.len() {
            let state = solution.settled(&announcements(target));
            // A set is represented as a source by its last member, because its first may be the target itself.
            let pack = |sets: &[Node]| {
                sets.iter().rev().fold(0, |bits, &last| bits << 1 | u64::from(state.escapes(last)))
            };
            let escapes = sets.chunks(64).map(pack).collect();
            measured.push(Measured {
                sums: Sums::new(graph, colluders, &state, stretch_bound),
                escapes,
                taken: 0,
            });
        }
        let own = &measured[set];
        sums.add(&own.sums);
        let earlier = measured.iter().enumerate();
        let escaping =
            earlier.filter(|&(other, theirs)| own.is_escaped_by(other) || theirs.is_escaped_by(set));
        escaping_one_way += escaping.map(|(_, theirs)| theirs.taken).sum::<u64>();
        unordered += taken_in[components.part_of(target)];
        taken_in[components.part_of(target)] += 1;
        measured[set].taken += 1;
        if index % 64 == 63 {
            so_far(&sums.measures(index + 1, fraction(unordered - escaping_one_way, unordered)));
        }
        progress.report(index + 1, targets.len()).await;
    }
    sums.measures(targets.len(), fraction(unordered - escaping_one_way, unordered))
}

/// Sorts `targets` into sets of twins that nothing in the attack tells apart, numbered as they first occur. Returns
/// each target's set, and each set's last member.
fn interchangeable(solution: &Solution<'_>, targets: &[Node]) -> (Vec<usize>, Vec<Node>) {
    let Solution { graph, colluders, attack, .. } = solution;
    let mut is_special = vec![false; graph.node_count()];
    let listeners = colluders.nodes().iter().flat_map(|&node| graph.neighbours(node).chain([node]));
    listeners
        .chain(attack.lied_about())
        .chain(attack.monitors.clone())
        .for_each(|node| is_special[node] = true);
    let mut leader: Vec<Node> = graph.nodes().collect();
    let classes = &graph.twins().classes;
    for class in 0..classes.len() {
        let ordinary = classes.of(class).filter(|&node| !is_special[node]);
        let first = ordinary.clone().next().unwrap_or_default();
        ordinary.for_each(|node| leader[node] = first);
    }
    let (mut number, mut last_members) = (vec![None; graph.node_count()], Vec::new());
    let set_of = |&target: &Node| {
        let set = *number[leader[target]].get_or_insert(last_members.len());
        last_members.resize(last_members.len().max(set + 1), target);
        last_members[set] = target;
        set
    };
    (targets.iter().map(set_of).collect(), last_members)
}
