//! Exact traffic interception by lying routers in distance-vector networks.
//!
//! Read or build a [`Network`], let some nodes collude, then count pairs or follow one target's routes:
//!
//! ```
//! use waylay::{Network, Precision, Strategy};
//!
//! // a — b — c
//! // |       |
//! // f — e — d
//! let ring = Network::read(b"a b\nb c\nc d\nd e\ne f\nf a\n")?;
//! let attack = ring.attack(["a"], Strategy::RhoStar)?;
//! let count = attack.count();
//! assert_eq!((count.pairs, count.lost, count.precision), (30, 0, Precision::Exact));
//! assert!(count.intercepted >= ring.attack(["a"], Strategy::Honest)?.count().intercepted);
//!
//! // a is three links from d and announces 1, so b sees a tie.
//! let routes = attack.routes_to("d")?;
//! assert_eq!(routes.belief("b")?, Some(2));
//! assert_eq!(routes.next_hops("b")?, ["a", "c"]);
//! assert!(!routes.is_intercepted("b")?);
//! # Ok::<(), waylay::Error>(())
//! ```
//!
//! Let Waylay choose the colluders, or sweep over their number:
//!
//! ```
//! use waylay::{Network, SelectionGoal, Strategy, Sweep};
//!
//! let mut star = Network::builder();
//! for leaf in ["a", "b", "c", "d"] {
//!     star.link("hub", leaf);
//! }
//! let star = star.build()?;
//!
//! let best = star.choose(SelectionGoal::Count(1), Strategy::RhoStar)?;
//! assert_eq!(best.colluders, ["hub"]);
//! assert_eq!(best.count.fraction(), 1.0);
//!
//! let points = star.sweep(&Sweep::random([1, 2], 50).seed(7))?;
//! assert!(points[0].mean < points[1].mean);
//! # Ok::<(), waylay::Error>(())
//! ```
//!
//! Routers can also choose by business policy, as in BGP: see [`NetworkBuilder::customer`] and [`ReadOptions::policy`].

// Only the native build holds both users of the core, so only it can tell what is unused.
#![cfg_attr(target_arch = "wasm32", allow(dead_code, unused_imports))]

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod wasm;

mod api;
mod construct;
mod course;
mod export;
mod formats;
mod graph;
mod interception;
mod lab;
mod measure;
mod optimise;
mod routing;
mod scenario;
mod simulate;
mod solve;
mod strategy;
mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
mod work;

pub use api::{Attack, Error, Network, NetworkBuilder, Played, Routes, Sweep, Tables, analyze};
#[cfg(fuzzing)]
pub use formats::fuzzing::fuzz;
pub use formats::size::SizeError;
pub use formats::{Limit, ReadError, ReadErrorKind, ReadOptions, Remedy, TableDoubt};
pub use graph::Relationship;
pub use interception::policy::Outcome;
pub use interception::{Count, Precision};
pub use optimise::{Selection, SelectionGoal};
pub use routing::policy::Check;
pub use simulate::PlayError;
pub use strategy::Strategy;
pub use sweep::{StudyError, SweepPoint};
