//! Which format a text is in, judged by how it begins.

use super::builder::NetworkBuilder;
use super::labs::{containerlab, cs168, kathara, netlab, repetita};
use super::{
    dimacs, dot, edge_list, gexf, gml, graphml, matrix_market, mermaid, pajek, sndlib, unsupported, xml,
};
use crate::formats::error::Result;
use crate::formats::options::ReadOptions;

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
    Format { name: "edge list", is_match: edge_list::is_edge_list, read: edge_list::read },
    Format { name: "Matrix Market", is_match: matrix_market::is_matrix_market, read: matrix_market::read },
    Format { name: "DOT", is_match: dot::is_dot, read: dot::read },
    // After DOT, whose `graph { graph [` also begins like GML.
    Format { name: "GML", is_match: gml::is_gml, read: gml::read },
    Format { name: "Mermaid", is_match: mermaid::is_mermaid, read: mermaid::read },
    Format { name: "DIMACS", is_match: dimacs::is_dimacs, read: dimacs::read },
    Format { name: "Pajek", is_match: pajek::is_pajek, read: pajek::read },
    Format { name: "SNDlib", is_match: sndlib::is_sndlib, read: sndlib::read },
    Format { name: "REPETITA", is_match: repetita::is_repetita, read: repetita::read },
    Format { name: "CS168 topology", is_match: cs168::is_topo, read: cs168::read },
    Format { name: "Kathará lab", is_match: kathara::is_lab_conf, read: kathara::read },
    Format {
        name: "containerlab topology",
        is_match: containerlab::is_containerlab,
        read: containerlab::read,
    },
    Format { name: "netlab topology", is_match: netlab::is_netlab, read: netlab::read },
];

/// The format of a text that is not JSON; `None` if it can only be a table. Refuses other tools' formats by name,
/// unless the user has said how to read the text as a table.
pub fn format_of(text: &str, options: &ReadOptions) -> Result<Option<&'static Format>> {
    if let Some(root) = xml::root(text).filter(|root| root != "graphml" && root != "gexf") {
        return Err(unsupported::markup_refusal(&root));
    }
    let found = FORMATS.iter().find(|format| (format.is_match)(text.trim_start()));
    if found.is_none() && options.shape.is_none() && options.columns.is_none() {
        unsupported::refuse_text(text)?;
    }
    Ok(found)
}
