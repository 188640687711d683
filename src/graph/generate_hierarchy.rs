//! Networks of providers, customers and peers, from a seed. A provider always comes before its customers, so there is no
//! cycle, and the first nodes all peer with each other, so every pair has a route.

use foldhash::HashSet;

use super::Random;

/// The links of a hierarchy.
#[derive(Default)]
pub struct Related {
    /// `[provider, customer]`.
    pub customers: Vec<[u32; 2]>,
    pub peers: Vec<[u32; 2]>,
    present: HashSet<[u32; 2]>,
}

impl Related {
    /// The first `count` nodes, as peers of each other.
    fn clique(count: u32) -> Self {
        let mut related = Self::default();
        (0..count).for_each(|b| (0..b).for_each(|a| related.peer(a, b)));
        related
    }

    fn is_new(&mut self, a: u32, b: u32) -> bool {
        a != b && self.present.insert([a.min(b), a.max(b)])
    }

    fn serve(&mut self, provider: u32, customer: u32) {
        if self.is_new(provider, customer) {
            self.customers.push([provider, customer]);
        }
    }

    fn peer(&mut self, a: u32, b: u32) {
        if self.is_new(a, b) {
            self.peers.push([a, b]);
        }
    }
}

/// Three tiers, to be drawn. Each node has the provider above it, and some have the next one too. Some nodes of the
/// middle tier peer with the next.
pub fn tiers([top, middle, stubs]: [u32; 3], random: &mut Random) -> Related {
    const SECOND_PROVIDER: f64 = 0.45;
    const PEERING: f64 = 0.35;
    let mut related = Related::clique(top);
    for (first_above, above, count) in [(0, top, middle), (top, middle, stubs)] {
        for index in 0..count {
            let node = first_above + above + index;
            let nearest = ((2 * u64::from(index) + 1) * u64::from(above) / (2 * u64::from(count))) as u32;
            related.serve(first_above + nearest, node);
            if random.unit() < SECOND_PROVIDER {
                let is_next = nearest == 0 || nearest + 1 < above && random.below(2) == 0;
                let second = if is_next { (nearest + 1).min(above - 1) } else { nearest - 1 };
                related.serve(first_above + second, node);
            }
        }
    }
    for node in top + 1..top + middle {
        if random.unit() < PEERING {
            related.peer(node - 1, node);
        }
    }
    related
}

/// Like CAIDA's graph of 2025, in which one AS in six has customers, and an AS has two providers on average. Providers
/// with many customers attract more. Each of the `peerings` joins a provider that was picked in the same way to any
/// other provider, or now and then to a stub.
pub fn internet(nodes: u32, peerings: u32, random: &mut Random) -> Related {
    const ANOTHER_PROVIDER: f64 = 0.5;
    const BY_POPULARITY: f64 = 0.7;
    const PEER_IS_STUB: f64 = 0.25;
    let top = nodes.ilog2().min(nodes / 6).max(2);
    let transit = (nodes / 6).max(top);
    let mut related = Related::clique(top);
    let popular = |related: &Related, below: u32, random: &mut Random| match related.customers.len() {
        count if count > 0 && random.unit() < BY_POPULARITY => related.customers[random.below(count)][0],
        _ => random.below(below as usize) as u32,
    };
    for node in top..nodes {
        let mut wants_another = true;
        while wants_another {
            related.serve(popular(&related, node.min(transit), random), node);
            wants_another = random.unit() < ANOTHER_PROVIDER;
        }
    }
    // A small network may have no room for them all, so the attempts are limited.
    let wanted = related.peers.len() + peerings as usize;
    for _ in 0..4 * u64::from(peerings) {
        if related.peers.len() < wanted {
            let among = if random.unit() < PEER_IS_STUB { nodes } else { transit };
            related.peer(popular(&related, transit, random), random.below(among as usize) as u32);
        }
    }
    related
}
