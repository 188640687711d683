//! Routing tables for a spreadsheet.

use super::TableRow;
use crate::formats::quoted;
use crate::graph::{Distance, Node, UNREACHABLE};

fn cell(distance: Distance) -> String {
    if distance == UNREACHABLE { "inf".to_owned() } else { distance.to_string() }
}

/// A row for each router and destination. In rounds, one router's table also has a column for each neighbour's offer.
/// Message by message a router keeps no offers, and its routes have ages instead.
pub fn tables_csv(names: &[String], routers: &[Node], tables: &[Vec<TableRow>], by_message: bool) -> String {
    let neighbours: Vec<Node> = match tables {
        [table] if !by_message => {
            table.iter().take(1).flat_map(|row| &row.offers).map(|offer| offer.from).collect()
        }
        _ => Vec::new(),
    };
    let via: String = neighbours.iter().map(|&next| quoted(&format!("via {}", names[next])) + ",").collect();
    // The byte-order mark is how Excel recognises UTF-8.
    let columns = if by_message { "distance,next_hop,age" } else { "least,next_hops" };
    let mut text = format!("\u{feff}router,destination,{via}{columns},true_distance\n");
    for (&router, table) in routers.iter().zip(tables) {
        for row in table {
            let offer = |&next: &Node| {
                let found = row.offers.binary_search_by_key(&next, |offer| offer.from);
                cell(found.map_or(UNREACHABLE, |at| row.offers[at].total)) + ","
            };
            let next_hops: Vec<&str> = row.next_hops.iter().map(|&next| names[next].as_str()).collect();
            let age = if by_message {
                row.age.map_or(String::new(), |age| age.to_string()) + ","
            } else {
                String::new()
            };
            text += &format!(
                "{},{},{}{},{},{age}{}\n",
                quoted(&names[router]),
                quoted(&names[row.target]),
                neighbours.iter().map(offer).collect::<String>(),
                cell(row.belief),
                quoted(&next_hops.join("; ")),
                cell(row.distance),
            );
        }
    }
    text
}
