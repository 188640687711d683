//! What readers and writers must agree on: versions, marks and quoting.

/// The newest version of the scenario file that this release reads.
pub const SCENARIO_VERSION: u32 = 3;

/// The same for the wrapping of a link.
pub const LINK_VERSION: u32 = 1;

/// A comment to other programs. It tells our own reader to guess nothing.
pub const EDGE_LIST_MARK: &str =
    "# Waylay edge list: a link or a lone node on each line, tabs between, no header";

/// The same for a network with costs.
pub const COSTED_EDGE_LIST_MARK: &str =
    "# Waylay edge list with costs: two ends and a cost or a lone node on each line";

/// The same for a network with business relationships.
pub const RELATED_EDGE_LIST_MARK: &str = "# Waylay edge list with relationships: two ends and what the second is to the first and any cost on each line";

/// Whether the text pane could take the last word of this name for a cost.
pub fn ends_in_number(name: &str) -> bool {
    name.rsplit_once(' ').is_some_and(|(_, word)| word.parse::<f64>().is_ok())
}

/// How a name stands in the text pane.
pub fn on_one_line(name: &str) -> String {
    name.replace('\n', "␊").replace('\r', "␍")
}

/// A field that reads back as `text` under any separator, and that no spreadsheet runs.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", guarded(text).replace('"', "\"\""))
}

/// With an apostrophe in front if a spreadsheet would run it as a formula.
pub fn guarded(text: &str) -> String {
    format!("{}{text}", if needs_guard(text) { "'" } else { "" })
}

/// Whether a spreadsheet would run this text as a formula, were it not for an apostrophe before it.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Undoes `guarded`.
pub fn unguarded(mut text: String) -> String {
    if text.starts_with('\'') && needs_guard(&text) {
        text.remove(0);
    }
    text
}
