//! Which node of a retyped network each old node has become.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};

use crate::formats::syntax::on_one_line;
use crate::graph::{Network, Node};

/// For each node of `old`, its number in `new`. A node that keeps its name stays itself. One whose name is
/// gone was renamed if a node with a new name has most of its neighbours.
pub fn places(old: &Network, new: &Network) -> Vec<Option<Node>> {
    let index: HashMap<&str, Node> = new.names.iter().map(String::as_str).zip(0..).collect();
    let mut places: Vec<Option<Node>> =
        old.names.iter().map(|name| index.get(on_one_line(name).as_str()).copied()).collect();
    if let Some(in_order) = in_order_of_mention(old, new, &places) {
        return in_order;
    }
    let mut taken: HashSet<Node> = places.iter().flatten().copied().collect();
    // Each rename may explain those of its neighbours.
    let mut open: Vec<Node> = old.graph.nodes().rev().filter(|&node| places[node].is_none()).collect();
    let mut effort = MAX_EFFORT;
    while let Some(node) = open.pop().filter(|_| effort > 0) {
        if places[node].is_none()
            && let Some(heir) = heir(node, old, new, &places, &taken, &mut effort)
        {
            places[node] = Some(heir);
            taken.insert(heir);
            open.extend(old.graph.neighbours(node).filter(|&other| places[other].is_none()));
        }
    }
    places
}

/// How many links are looked at, so that pasting a large network over another stays quick.
const MAX_EFFORT: usize = 5_000_000;

/// The new name that shares the most neighbours with `node`, if it shares most of them.
fn heir(
    node: Node,
    old: &Network,
    new: &Network,
    places: &[Option<Node>],
    taken: &HashSet<Node>,
    effort: &mut usize,
) -> Option<Node> {
    let known: Vec<Node> = old.graph.neighbours(node).filter_map(|other| places[other]).collect();
    let mut shared: HashMap<Node, usize> = HashMap::default();
    for &neighbour in &known {
        *effort = effort.saturating_sub(new.graph.degree(neighbour));
        for candidate in new.graph.neighbours(neighbour).filter(|other| !taken.contains(other)) {
            *shared.entry(candidate).or_default() += 1;
        }
    }
    let has_most = |&(candidate, count): &(Node, usize)| {
        2 * count > known.len()
            && 2 * count >= new.graph.neighbours(candidate).filter(|n| taken.contains(n)).count()
    };
    let likeness = |&(candidate, count): &(Node, usize)| {
        let spelling = strsim::damerau_levenshtein(&old.names[node], &new.names[candidate]);
        (Reverse(count), new.graph.degree(candidate).abs_diff(old.graph.degree(node)), spelling, candidate)
    };
    shared.into_iter().filter(has_most).min_by_key(likeness).map(|(candidate, _)| candidate)
}

/// The places if nothing but names changed, so that the text mentions the nodes in the order of the listing.
fn in_order_of_mention(old: &Network, new: &Network, kept: &[Option<Node>]) -> Option<Vec<Option<Node>>> {
    let mut places = vec![None; old.names.len()];
    let mut next = 0..;
    for node in old.graph.links().flat_map(|(a, b)| [a, b]).chain(old.graph.nodes()) {
        places[node] = places[node].or_else(|| next.next());
    }
    let is_link = |(a, b): (Node, Node)| places[a].zip(places[b]).and_then(|(a, b)| new.graph.cost(a, b));
    let is_same = (old.names.len(), old.graph.link_count()) == (new.names.len(), new.graph.link_count())
        && kept.iter().zip(&places).all(|(kept, place)| kept.is_none() || kept == place)
        && old.graph.links().all(|link| is_link(link).is_some());
    is_same.then_some(places)
}
