//! The ways to read a file that was refused. Each is tried, so that only those that work are offered.

use super::Report;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::options::{Choice, ReadOptions};
use crate::formats::read::cost_values::cost_number;
use crate::formats::warning::Warning;
use crate::formats::wording::excerpt;
use crate::graph::Network;
use crate::scenario::Scenario;

const MAX_CHOICES: usize = 5;
const SHOWN_LINKS: usize = 5;

/// The options that may mend this error.
fn proposals(error: &mut ReadError) -> Vec<ReadOptions> {
    let plain = ReadOptions::default;
    match error.kind() {
        ReadErrorKind::UnknownCell(entry) => vec![plain().no_link(entry)],
        ReadErrorKind::CostNotPositive(entry) if cost_number(entry) == Some(0.0) => {
            vec![plain().least_cost(1)]
        }
        ReadErrorKind::CostNotPositive(entry) if cost_number(entry) == Some(-1.0) => {
            vec![plain().no_link(entry)]
        }
        ReadErrorKind::UnclearCosts(names) => names.iter().map(|name| plain().cost_from(name)).collect(),
        _ => error.take_proposals(),
    }
}

/// Gives the error its choices: one for each distinct network that `read` makes with some further options.
pub fn offer(
    mut error: ReadError,
    options: &ReadOptions,
    read: impl Fn(&ReadOptions) -> Result<(Scenario, Report<Warning>)>,
) -> ReadError {
    let mut found: Vec<(ReadOptions, Network)> = Vec::new();
    for mut added in proposals(&mut error).into_iter().take(MAX_CHOICES) {
        // A second fault may have a single remedy too, such as a cost of 0 in the column that was chosen.
        let outcome = read(&options.with(&added)).or_else(|mut further| match &proposals(&mut further)[..] {
            [more] if added.no_link.is_none() => {
                added = added.with(more);
                read(&options.with(&added))
            }
            _ => Err(further),
        });
        if let Ok((Scenario { network, .. }, _)) = outcome
            && found.iter().all(|(_, other)| !is_same(other, &network))
        {
            found.push((added, network));
        }
    }
    error.with_choices(found.into_iter().map(|(added, network)| choice(added, &network)).collect())
}

fn is_same(a: &Network, b: &Network) -> bool {
    a.names == b.names && a.graph.costed_links().eq(b.graph.costed_links())
}

fn choice(options: ReadOptions, Network { graph, names, .. }: &Network) -> Choice {
    let shown = |(a, b, cost)| {
        let [a, b]: [String; 2] = [a, b].map(|end: usize| excerpt(&names[end]));
        if graph.has_costs() { format!("{a}–{b} ({cost})") } else { format!("{a}–{b}") }
    };
    let first_links = graph.costed_links().take(SHOWN_LINKS).map(shown).collect();
    Choice { options, nodes: graph.node_count(), links: graph.link_count(), first_links }
}
