//! The parameters that each generator starts with, in the command and in the page.

use super::Recipe;

pub const ERDOS_RENYI_NODES: u32 = 1000;
pub const ERDOS_RENYI_P: f64 = 0.004;
pub const BARABASI_ALBERT_NODES: u32 = 100;
pub const BARABASI_ALBERT_M: u32 = 2;
pub const WATTS_STROGATZ_NODES: u32 = 1000;
pub const WATTS_STROGATZ_K: u32 = 10;
pub const WATTS_STROGATZ_BETA: f64 = 0.04;
pub const RING_NODES: u32 = 20;
pub const LINE_NODES: u32 = 10;
pub const GRID_SIDE: u32 = 8;
pub const BIPARTITE_M: u32 = 8;
pub const BIPARTITE_N: u32 = 2;
pub const GEOMETRIC_NODES: u32 = 100;
pub const GEOMETRIC_RADIUS: f64 = 0.16;
pub const INTERNET_NODES: u32 = 9296;
pub const INTERNET_LINKS: u32 = 17544;
pub const TIERS: [u32; 3] = [2, 4, 6];
pub const HIERARCHY_NODES: u32 = 10_000;
pub const HIERARCHY_PEERINGS: u32 = 25_000;

pub const ALL: [Recipe; 11] = [
    Recipe::ErdosRenyi { nodes: ERDOS_RENYI_NODES, p: ERDOS_RENYI_P },
    Recipe::BarabasiAlbert { nodes: BARABASI_ALBERT_NODES, m: BARABASI_ALBERT_M },
    Recipe::WattsStrogatz { nodes: WATTS_STROGATZ_NODES, k: WATTS_STROGATZ_K, beta: WATTS_STROGATZ_BETA },
    Recipe::Ring { nodes: RING_NODES },
    Recipe::Line { nodes: LINE_NODES },
    Recipe::Grid { rows: GRID_SIDE, columns: GRID_SIDE },
    Recipe::Bipartite { m: BIPARTITE_M, n: BIPARTITE_N },
    Recipe::Geometric { nodes: GEOMETRIC_NODES, radius: GEOMETRIC_RADIUS },
    Recipe::Internet { nodes: INTERNET_NODES, links: INTERNET_LINKS },
    Recipe::Tiers { top: TIERS[0], middle: TIERS[1], stubs: TIERS[2] },
    Recipe::Hierarchy { nodes: HIERARCHY_NODES, peerings: HIERARCHY_PEERINGS },
];
