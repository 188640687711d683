//! Exact traffic interception by lying routers in distance-vector networks.
//!
//! ```
//! // a — b — c
//! // |       |
//! // f — e — d
//! let ring = b"a b\nb c\nc d\nd e\ne f\nf a\n";
//! let count = waylay::analyze(ring, "a", waylay::Strategy::Honest)?;
//! assert_eq!((count.intercepted, count.pairs), (12, 30));
//! # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
//! ```

// Only the native build holds both users of the core, so only it can tell what is unused.
#![cfg_attr(target_arch = "wasm32", allow(dead_code, unused_imports))]

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod wasm;

mod formats;
mod graph;
mod interception;
mod routing;
mod scenario;
mod strategy;
mod study;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
mod work;

pub use strategy::Strategy;

/// Counts over the ordered pairs of distinct, connected nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// All such pairs.
    pub pairs: u64,
    /// Those whose every forwarding path touches a colluder.
    pub intercepted: u64,
    /// Those that no forwarding path delivers. They are among the intercepted.
    pub lost: u64,
    /// For the optimal strategies: the optimum lies between `intercepted` and this.
    pub upper_bound: Option<u64>,
}

/// Counts what the `colluders`, a list of names, intercept on a network or scenario `file` in any known format.
///
/// # Errors
///
/// If the file cannot be read, or no node has one of the names.
pub fn analyze(
    file: &[u8],
    colluders: &str,
    strategy: Strategy,
) -> Result<Count, Box<dyn std::error::Error + Send + Sync>> {
    let (scenario::Scenario { network, mut setup }, _) =
        formats::read(file, &formats::TableOptions::default())?;
    setup.colluders = network.find_listed(colluders)?;
    setup.strategy = strategy;
    let attack = study::Attack::new(&network.graph, &setup);

    let counted = work::block_on(attack.count_all(&work::Progress::silent()));
    let (counts, _) = counted.counts();
    Ok(Count {
        pairs: counts.pairs,
        intercepted: counts.intercepted(),
        lost: counts.lost,
        upper_bound: counted.upper_bound(),
    })
}
