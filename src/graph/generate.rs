//! Networks from a seed. The arithmetic is exact or `libm`'s, so every platform makes the same one.

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::generate_hierarchy::{self, Related};
use super::layout::LINK_LENGTH;
use super::{Graph, MAX_LINKS, MAX_NODES, Network, Point, Random};

/// A kind of network, with its parameters. Links store these names.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Recipe {
    ErdosRenyi { nodes: u32, p: f64 },
    BarabasiAlbert { nodes: u32, m: u32 },
    WattsStrogatz { nodes: u32, k: u32, beta: f64 },
    Ring { nodes: u32 },
    Line { nodes: u32 },
    Grid { rows: u32, columns: u32 },
    Bipartite { m: u32, n: u32 },
    Geometric { nodes: u32, radius: f64 },
    Internet { nodes: u32, links: u32 },
    Tiers { top: u32, middle: u32, stubs: u32 },
    Hierarchy { nodes: u32, peerings: u32 },
}

type Links = Vec<[u32; 2]>;

impl Recipe {
    /// The size of the paper's graph of the United States.
    pub const LIKE_THE_US: Self = Self::Internet { nodes: 9296, links: 17544 };

    pub fn title(self) -> String {
        match self {
            Self::ErdosRenyi { nodes, p } => format!("Erdős–Rényi, n = {nodes}, p = {p}"),
            Self::BarabasiAlbert { nodes, m } => format!("Barabási–Albert, n = {nodes}, m = {m}"),
            Self::WattsStrogatz { nodes, k, beta } => {
                format!("Watts–Strogatz, n = {nodes}, k = {k}, β = {beta}")
            }
            Self::Ring { nodes } => format!("Ring of {nodes}"),
            Self::Line { nodes } => format!("Line of {nodes}"),
            Self::Grid { rows, columns } => format!("Grid of {rows} × {columns}"),
            Self::Bipartite { m, n } => format!("K({m},{n})"),
            Self::Geometric { nodes, radius } => format!("Random geometric, n = {nodes}, radius {radius}"),
            Self::Internet { nodes, .. } => format!("Internet-like (synthetic), n = {nodes}"),
            Self::Tiers { top, middle, stubs } => format!("Three tiers of {top}, {middle} and {stubs}"),
            Self::Hierarchy { nodes, .. } => format!("Internet-like hierarchy (synthetic), n = {nodes}"),
        }
    }

    /// The number of nodes, or why there can be no such network.
    fn check(self) -> Result<u32, String> {
        let pairs = |nodes: u32| f64::from(nodes) * (f64::from(nodes) - 1.0) / 2.0;
        let times = |a: u32, b: u32| f64::from(a) * f64::from(b);
        let is_chance = |p: f64| (0.0..=1.0).contains(&p);
        let (nodes, links, is_sound, rule) = match self {
            Self::ErdosRenyi { nodes, p } => {
                (nodes.into(), p * pairs(nodes), is_chance(p), "p must be from 0 to 1")
            }
            Self::BarabasiAlbert { nodes, m } => (
                nodes.into(),
                times(nodes, m),
                (1..nodes).contains(&m),
                "m must be at least 1, and less than the number of nodes",
            ),
            Self::WattsStrogatz { nodes, k, beta } => {
                let is_sound = (2..nodes).contains(&k) && k % 2 == 0 && is_chance(beta);
                (
                    nodes.into(),
                    times(nodes, k / 2),
                    is_sound,
                    "k must be even, at least 2 and less than the number of nodes, and beta from 0 to 1",
                )
            }
            Self::Ring { nodes } => (nodes.into(), 0.0, nodes >= 3, "a ring needs at least 3 nodes"),
            Self::Line { nodes } => (nodes.into(), 0.0, true, ""),
            Self::Grid { rows, columns } => (times(rows, columns), 0.0, true, ""),
            Self::Bipartite { m, n } => {
                (f64::from(m) + f64::from(n), times(m, n), m > 0 && n > 0, "each side needs at least 1 node")
            }
            Self::Geometric { nodes, radius } => {
                let links = (std::f64::consts::PI * radius * radius).min(1.0) * pairs(nodes);
                (
                    nodes.into(),
                    links,
                    radius > 0.0 && radius <= 1.5,
                    "the radius must be above 0 and at most 1.5, in a square of side 1",
                )
            }
            Self::Internet { nodes, links } => {
                let most = (pairs(nodes) / 4.0).min(times(nodes, 20));
                let is_sound = links >= nodes.saturating_sub(1) && f64::from(links) <= most;
                (
                    nodes.into(),
                    links.into(),
                    is_sound,
                    "the links must be enough to connect the nodes, and at most 20 for each node and a quarter of all pairs",
                )
            }
            Self::Tiers { top, middle, stubs } => {
                let nodes = [top, middle, stubs].map(f64::from).iter().sum::<f64>();
                (
                    nodes,
                    pairs(top) + 3.0 * nodes,
                    top > 0 && middle > 0,
                    "the top and the middle tier each need a node",
                )
            }
            Self::Hierarchy { nodes, peerings } => (
                nodes.into(),
                times(nodes, 2) + f64::from(peerings),
                nodes >= 2,
                "a hierarchy needs at least 2 nodes",
            ),
        };
        match () {
            () if nodes < 1.0 => Err("a network needs at least 1 node".to_owned()),
            () if !is_sound => Err(rule.to_owned()),
            () if nodes > MAX_NODES as f64 => {
                Err(format!("that is more than the limit of {MAX_NODES} nodes"))
            }
            () if links > MAX_LINKS as f64 => {
                Err(format!("that is about {links:.0} links, more than the limit of {MAX_LINKS}"))
            }
            () => Ok(nodes as u32),
        }
    }

    /// Nodes are named by number from 0.
    pub fn generate(self, seed: u64) -> Result<Network, String> {
        let count = self.check()?;
        let random = &mut Random::new(seed);
        let placed = |place: &dyn Fn(u32) -> Point| Some((0..count).map(place).collect::<Vec<Point>>());
        let mut customers = None;
        let mut related =
            |related: Related| ([&customers.insert(related.customers)[..], &related.peers].concat(), None);
        let (links, places): (Links, _) = match self {
            Self::Tiers { top, middle, stubs } => {
                related(generate_hierarchy::tiers([top, middle, stubs], random))
            }
            Self::Hierarchy { peerings, .. } => {
                related(generate_hierarchy::internet(count, peerings, random))
            }
            Self::ErdosRenyi { p, .. } => (erdos_renyi(count, p, random), None),
            Self::BarabasiAlbert { m, .. } => (barabasi_albert(count, m, random), None),
            Self::WattsStrogatz { k, beta, .. } => (watts_strogatz(count, k, beta, random), None),
            Self::Internet { links, .. } => (internet_like(count, links as usize, random), None),
            Self::Ring { .. } => {
                let radius = f64::from(count) / std::f64::consts::TAU;
                let place = |node: u32| {
                    [libm::sin, |turn| -libm::cos(turn)].map(|along| radius * along(f64::from(node) / radius))
                };
                ((0..count).map(|node| [node, (node + 1) % count]).collect(), placed(&place))
            }
            Self::Line { .. } => {
                ((1..count).map(|node| [node - 1, node]).collect(), placed(&|node| [node.into(), 0.0]))
            }
            Self::Grid { columns, .. } => {
                let across = (0..count).filter(|node| node % columns > 0).map(|node| [node - 1, node]);
                let links = across.chain((columns..count).map(|node| [node - columns, node])).collect();
                (links, placed(&|node| [node % columns, node / columns].map(f64::from)))
            }
            Self::Bipartite { m, n } => {
                let width = f64::from(m.max(n));
                let along = |index: u32, side: u32| (f64::from(index) + 0.5) * width / f64::from(side);
                let place = |node: u32| {
                    if node < m { [along(node, m), 0.0] } else { [along(node - m, n), 1.0 + width / 3.0] }
                };
                ((0..m).flat_map(|a| (m..count).map(move |b| [a, b])).collect(), placed(&place))
            }
            Self::Geometric { radius, .. } => {
                let points: Vec<Point> = (0..count).map(|_| [random.unit(), random.unit()]).collect();
                let side = 2.0 * f64::from(count).sqrt();
                (within(&points, radius), placed(&|node| points[node as usize].map(|along| along * side)))
            }
        };
        let position = |node: usize| {
            places.as_ref().map(|places| places[node].map(|along| (along * LINK_LENGTH).round() + 0.0))
        };
        let mut graph = Graph::new(count as usize, &links);
        let names: Vec<String> = graph.nodes().map(|node| node.to_string()).collect();
        if let Some(customers) = customers {
            graph.relate(&customers, &names);
        }
        Ok(Network { names, positions: graph.nodes().map(position).collect(), graph })
    }
}

/// Jumps straight from one link to the next in the list of all pairs.
fn erdos_renyi(nodes: u32, p: f64, random: &mut Random) -> Links {
    let mut links = Vec::new();
    let (mut high, mut low) = (1_u32, 0_u64);
    while p > 0.0 && high < nodes {
        low += (libm::log(1.0 - random.unit()) / libm::log1p(-p)).min(1e15) as u64;
        while high < nodes && low >= high.into() {
            low -= u64::from(high);
            high += 1;
        }
        links.extend((high < nodes).then_some([low as u32, high]));
        low += 1;
    }
    links
}

/// Starts from a star of m links.
fn barabasi_albert(nodes: u32, m: u32, random: &mut Random) -> Links {
    let mut links: Links = (1..=m).map(|leaf| [0, leaf]).collect();
    let mut last_chosen_by = vec![0; nodes as usize];
    for node in m + 1..nodes {
        let before = links.len();
        while links.len() < before + m as usize {
            let end = links.as_flattened()[random.below(2 * before)];
            if std::mem::replace(&mut last_chosen_by[end as usize], node) != node {
                links.push([end, node]);
            }
        }
    }
    links
}

fn ordered(a: u32, b: u32) -> [u32; 2] {
    [a.min(b), a.max(b)]
}

fn watts_strogatz(nodes: u32, k: u32, beta: f64, random: &mut Random) -> Links {
    let mut links: Links =
        (1..=k / 2).flat_map(|step| (0..nodes).map(move |node| [node, (node + step) % nodes])).collect();
    let mut present: HashSet<[u32; 2]> = links.iter().map(|&[a, b]| ordered(a, b)).collect();
    for [node, other] in &mut links {
        // In a nearly complete graph there may be nowhere to go, and the link then stays.
        let attempts = if random.unit() < beta { 50 } else { 0 };
        let mut draws = (0..attempts).map(|_| random.below(nodes as usize) as u32);
        if let Some(new) = draws.find(|&new| new != *node && present.insert(ordered(*node, new))) {
            present.remove(&ordered(*node, std::mem::replace(other, new)));
        }
    }
    links
}

fn within(points: &[Point], radius: f64) -> Links {
    let mut cells: HashMap<[i64; 2], Vec<u32>> = HashMap::default();
    let mut links = Vec::new();
    for (&[x, y], node) in points.iter().zip(0..) {
        let [column, row] = [x, y].map(|along| (along / radius.max(1e-6)) as i64);
        let near =
            (0..9).filter_map(|cell| cells.get(&[column + cell % 3 - 1, row + cell / 3 - 1])).flatten();
        let is_in_range = |&&other: &&u32| {
            let [dx, dy] = [points[other as usize][0] - x, points[other as usize][1] - y];
            dx * dx + dy * dy <= radius * radius
        };
        links.extend(near.filter(is_in_range).map(|&other| [other, node]));
        cells.entry([column, row]).or_default().push(node);
    }
    links
}

/// Each newcomer takes a provider, chosen in proportion to its degree less a handicap, which makes hubs
/// larger than plain preferential attachment does. Further links are second providers, or peerings.
fn internet_like(nodes: u32, wanted: usize, random: &mut Random) -> Links {
    const HANDICAP: f64 = 0.85;
    const PEERING: f64 = 0.15;
    let mut links = vec![[0, 1]];
    let mut present: HashSet<[u32; 2]> = links.iter().copied().collect();
    let mut degree = vec![1.0; 2];
    let extra = (wanted + 1 - nodes as usize) as u64;
    while links.len() < wanted {
        let mut popular = || loop {
            let end = links.as_flattened()[random.below(2 * links.len())];
            if random.unit() * degree[end as usize] > HANDICAP {
                break end;
            }
        };
        let (provider, peer, joined) = (popular(), popular(), degree.len() as u64);
        // Extra links keep progress with the nodes, as far as there is room for them.
        let due = (joined - 1 + extra * joined / u64::from(nodes)).min(joined * joined / 8 + 1);
        let customer = match () {
            () if joined < nodes.into() && links.len() as u64 >= due => joined as u32,
            () if random.unit() < PEERING => peer,
            () => random.below(joined as usize) as u32,
        };
        if customer != provider && present.insert(ordered(provider, customer)) {
            links.push([provider, customer]);
            degree.resize(degree.len().max(customer as usize + 1), 0.0);
            [provider, customer].iter().for_each(|&end| degree[end as usize] += 1.0);
        }
    }
    links
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::Recipe;

    #[test]
    fn extreme_recipes_end_with_the_right_size() {
        for (recipe, links) in [
            (Recipe::ErdosRenyi { nodes: 20, p: 1.0 }, 190),
            (Recipe::ErdosRenyi { nodes: 20, p: 0.0 }, 0),
            (Recipe::BarabasiAlbert { nodes: 20, m: 18 }, 36),
            (Recipe::WattsStrogatz { nodes: 7, k: 6, beta: 1.0 }, 21),
            (Recipe::Geometric { nodes: 20, radius: 1.5 }, 190),
            (Recipe::Internet { nodes: 8, links: 7 }, 7),
            (Recipe::Internet { nodes: 161, links: 3220 }, 3220),
            (Recipe::Line { nodes: 1 }, 0),
        ] {
            assert_eq!(recipe.generate(1).unwrap().graph.link_count(), links, "{recipe:?}");
        }
    }
}
