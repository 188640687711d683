//! Files and links. `read` and `write` know nothing of each other; what both need lies beside them.

mod problem;
mod read;
mod syntax;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod write;

pub use problem::{MAX_BYTES, Problem, grouped};
pub use read::table::{Separator, Shape, TableOptions};
pub use read::{Report, read, scenario_file, traffic};
pub use syntax::quoted;
pub use write::Export;

/// A scenario in a link: `version.length.data`, where the data is the scenario file, compressed with
/// zlib and written in URL-safe base 64. The length tells a cut link from an altered one.
pub mod link {
    pub use super::read::link::decode;
    pub use super::write::link::encode;
}

/// The list of links in the page's text pane.
pub mod typed {
    pub use super::read::typed::read;
    pub use super::write::typed::{on_one_line, write};
}
