//! Which format a text is in, judged by how it begins.

use super::builder::NetworkBuilder;
use super::{
    dimacs, dot, gexf, gml, graphml, matrix_market, mermaid, pajek, sndlib, table, unsupported, xml,
};
use crate::formats::error::Result;

/// A format that its opening lines identify. JSON and tables have no such mark, and are not listed.
pub struct Format {
    pub name: &'static str,
    /// Is given the text without leading white space, and perhaps only the first part of it.
    is_match: fn(&str) -> bool,
    pub read: fn(&str, &mut NetworkBuilder) -> Result<()>,
}

/// The first match wins.
const FORMATS: &[Format] = &[
    Format { name: "GraphML", is_match: graphml::is_graphml, read: graphml::read },
    Format { name: "GEXF", is_match: gexf::is_gexf, read: gexf::read },
    Format { name: "edge list", is_match: table::is_waylay_edge_list, read: table::read_waylay_edge_list },
    Format { name: "Matrix Market", is_match: matrix_market::is_matrix_market, read: matrix_market::read },
    Format { name: "DOT", is_match: dot::is_dot, read: dot::read },
    // After DOT, whose `graph { graph [` also begins like GML.
    Format { name: "GML", is_match: gml::is_gml, read: gml::read },
    Format { name: "Mermaid", is_match: mermaid::is_mermaid, read: mermaid::read },
    Format { name: "DIMACS", is_match: dimacs::is_dimacs, read: dimacs::read },
    Format { name: "Pajek", is_match: pajek::is_pajek, read: pajek::read },
    Format { name: "SNDlib", is_match: sndlib::is_sndlib, read: sndlib::read },
];

/// The format of a text that is not JSON; `None` if it can only be a table. Refuses other tools' formats by name.
pub fn format_of(text: &str) -> Result<Option<&'static Format>> {
    if let Some(root) = xml::root(text).filter(|root| root != "graphml" && root != "gexf") {
        return Err(unsupported::markup_refusal(&root));
    }
    let found = FORMATS.iter().find(|format| (format.is_match)(text.trim_start()));
    if found.is_none() {
        unsupported::refuse_text(text)?;
    }
    Ok(found)
}
