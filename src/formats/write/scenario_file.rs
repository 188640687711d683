//! Waylay's own JSON. `docs/sharing.md` describes it.

use std::convert::Infallible;

use serde::Serialize;

use crate::graph::Hierarchy;
use crate::scenario::Scenario;

#[derive(Clone, Copy)]
pub enum Spacing {
    Tight,
    /// A line for each node and each link.
    Lines,
}

pub fn write(scenario @ Scenario { network, setup }: &Scenario, spacing: Spacing) -> String {
    fn json(value: &impl Serialize) -> String {
        serde_json::to_string(value).expect("a scenario holds only what JSON can")
    }
    let (line, item) = match spacing {
        Spacing::Tight => ("", ""),
        Spacing::Lines => ("\n", "\n  "),
    };
    let names: Vec<String> = network.names.iter().map(json).collect();
    let nodes = names.iter().zip(&network.positions).map(|(name, position)| match position {
        Some([x, y]) => format!("{item}{{\"name\":{name},\"x\":{x},\"y\":{y}}}"),
        None => format!("{item}{{\"name\":{name}}}"),
    });
    let links = network.graph.costed_links().map(|(a, b, cost)| match cost {
        1 => format!("{item}[{},{}]", names[a], names[b]),
        _ => format!("{item}[{},{},{cost}]", names[a], names[b]),
    });
    let version = scenario.oldest_version();
    let Ok(named) = setup.clone().convert(|node| Ok::<_, Infallible>(&network.names[node]));
    let setup = json(&named);
    let (nodes, links) = (nodes.collect::<Vec<_>>().join(","), links.collect::<Vec<_>>().join(","));
    let fields = &setup[1..setup.len() - 1];
    let customers = network.graph.hierarchy().into_iter().flat_map(Hierarchy::given_customers);
    let customers: Vec<String> =
        customers.map(|[a, b]| format!("{item}[{},{}]", names[a as usize], names[b as usize])).collect();
    let customers = match customers.is_empty() {
        true => String::new(),
        false => format!(",{line}\"customers\":[{}{line}]", customers.join(",")),
    };
    format!(
        "{{\"waylay\":{version},{line}{fields},{line}\"nodes\":[{nodes}{line}],{line}\"links\":[{links}{line}]{customers}}}{line}"
    )
}
