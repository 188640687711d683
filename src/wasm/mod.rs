//! The engine as the page's workers see it: the only code that knows of JavaScript.
//!
//! This is no public interface; it changes with the page. It also compiles natively, where nothing
//! calls it, so that one run of the compiler checks both users of the core.
//!
//! Built with `--cfg lean` it has only the jobs that a first result needs, and is half the download.

mod arrays;
#[cfg(not(lean))]
mod catalogue;
mod counting;
#[cfg(not(lean))]
mod defending;
mod documents;
#[cfg(not(lean))]
mod editing;
#[cfg(not(lean))]
mod files;
#[cfg(not(lean))]
mod homework;
mod job;
#[cfg(not(lean))]
mod playing;
#[cfg(not(lean))]
mod policy;
mod problem;
mod solved;
#[cfg(not(lean))]
mod studying;
#[cfg(not(lean))]
mod tables;
mod teaching;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
mod viewing;

use std::rc::Rc;

use wasm_bindgen::prelude::*;

use crate::graph::Graph;
pub use job::Job;

/// Holds one graph, so that what depends on the graph alone is kept between jobs.
#[wasm_bindgen]
pub struct Engine {
    graph: Rc<Graph>,
}

#[wasm_bindgen]
impl Engine {
    /// `links` holds the two ends of each link in turn. Without `costs`, each costs 1.
    #[wasm_bindgen(constructor)]
    pub fn new(nodes: usize, links: &[u32], costs: Option<Vec<u32>>) -> Self {
        // A panic reaches JavaScript as a bare trap; this keeps its message.
        std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
        Self { graph: Rc::new(Graph::with_costs(nodes, links.as_chunks().0, &costs.unwrap_or_default())) }
    }
}
