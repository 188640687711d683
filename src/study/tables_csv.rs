//! Routing tables for a spreadsheet.

use super::Route;
use crate::formats::quoted;
use crate::graph::{Distance, Node, UNREACHABLE};

fn cell(distance: Distance) -> String {
    if distance == UNREACHABLE { "inf".to_owned() } else { distance.to_string() }
}

/// A row for each router and destination. One router's table also has a column for each neighbour's offer.
pub fn tables_csv(names: &[String], routers: &[Node], tables: &[Vec<Route>]) -> String {
    let neighbours: Vec<Node> = match tables {
        [table] => table.iter().take(1).flat_map(|route| &route.offers).map(|offer| offer.from).collect(),
        _ => Vec::new(),
    };
    let via: String = neighbours.iter().map(|&next| quoted(&format!("via {}", names[next])) + ",").collect();
    // The byte-order mark is how Excel recognises UTF-8.
    let mut text = format!("\u{feff}router,destination,{via}least,next_hops,true_distance\n");
    for (&router, table) in routers.iter().zip(tables) {
        for route in table {
            let offer = |&next: &Node| {
                let found = route.offers.binary_search_by_key(&next, |offer| offer.from);
                cell(found.map_or(UNREACHABLE, |at| route.offers[at].total)) + ","
            };
            let next_hops: Vec<&str> = route.next_hops.iter().map(|&next| names[next].as_str()).collect();
            text += &format!(
                "{},{},{}{},{},{}\n",
                quoted(&names[router]),
                quoted(&names[route.target]),
                neighbours.iter().map(offer).collect::<String>(),
                cell(route.belief),
                quoted(&next_hops.join("; ")),
                cell(route.distance),
            );
        }
    }
    text
}
