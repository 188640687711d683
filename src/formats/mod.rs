//! Files and links. `read` and `write` know nothing of each other; what both need lies beside them.

mod error;
#[cfg(fuzzing)]
pub mod fuzzing;
mod limits;
mod options;
mod read;
mod remedy;
pub mod size;
mod syntax;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod warning;
mod wording;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use limits::{Limit, MAX_BYTES};
pub use options::{Choice, Preview, ReadOptions, Separator, Shape};
pub use read::{Report, cycle_warning, each_member, read, scenario_file, text_of, traffic};
pub use remedy::{Remedy, TableDoubt};
pub use syntax::quoted;

pub use wording::grouped;
pub use write::Export;

/// A scenario in a link: `version.length.data`, where the data is the scenario file, compressed with
/// zlib and written in URL-safe base 64. The length tells a cut link from an altered one.
pub mod link {
    pub use super::read::link::{decode, unpack};
    pub use super::write::link::{encode, pack};
}

/// The list of links in the page's text pane.
pub mod typed {
    #[cfg(any(fuzzing, all(test, not(target_arch = "wasm32"))))]
    pub use super::read::typed::read;
    pub use super::read::typed::reread;
    pub use super::write::typed::write;
}
