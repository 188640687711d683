//! `waylay exercise`.

use clap::Args;
use serde::Serialize;
use serde_json::value::RawValue;

use super::Result;
use super::input::by_name;
use super::terminal::{print, print_json, printable, table};
use crate::course::{Cell, Kind, Question, Sheet, phases};
use crate::formats::Export;
use crate::graph::{Cost, Distance, Random};
use crate::scenario::Scenario;

#[derive(Args)]
pub struct Arguments {
    #[arg(long, value_parser = by_name::<Kind>, help = Vec::from_iter(Kind::ALL.iter().map(|kind| kind.name())).join(", "))]
    kind: Kind,
    /// The same seed gives the same question in every release
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// From 5 to 9
    #[arg(long, value_name = "N", default_value_t = Question::usual_routers())]
    routers: usize,
    /// From 5 to 50
    #[arg(long, value_name = "COST", default_value_t = Question::usual_highest_cost())]
    highest_cost: Cost,
    /// For a failure: routers announce infinity to their next hops
    #[arg(long)]
    poison_reverse: bool,
}

#[derive(Serialize)]
struct Exercise {
    kind: Kind,
    seed: u64,
    scenario: Box<RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    phases: Option<Vec<Vec<Vec<Option<Distance>>>>>,
    sheet: Sheet,
}

pub fn run(
    Arguments { kind, seed, routers, highest_cost, poison_reverse }: Arguments,
    json: bool,
) -> Result<()> {
    let question = Question { kind, routers, highest_cost, poison_reverse, scenario: None };
    let scenario = question
        .scenario(&mut Random::new(seed))
        .map_err(|cause| format!("the question cannot be set: {cause}"))?;
    let sheet = kind.sheet(&scenario, &[])?;
    if !json {
        return print(&in_words(&scenario, &sheet));
    }
    let phases = scenario.setup.timeline.infinity.and_then(|_| phases(&scenario));
    let scenario = RawValue::from_string(Export::Scenario.write(&scenario, None))?;
    print_json(&Exercise { kind, seed, scenario, phases, sheet })
}

/// The question with its empty tables, then the key and the working.
fn in_words(Scenario { network, .. }: &Scenario, sheet: &Sheet) -> String {
    let links = network
        .graph
        .costed_links()
        .map(|(a, b, cost)| format!("{} – {}: {cost}", network.names[a], network.names[b]));
    let tables = |has_key: bool| {
        let text = |cell: &Cell| match cell {
            Cell::Given { text } => text.clone(),
            Cell::Asked { mark, .. } => {
                mark.as_ref().filter(|_| has_key).map_or("___", |mark| &mark.key).to_owned()
            }
        };
        let grids = sheet.grids.iter().map(|grid| {
            let rows = grid
                .rows
                .iter()
                .map(|row| [row.label.clone()].into_iter().chain(row.cells.iter().map(text)).collect());
            table(&Vec::from_iter([grid.columns.clone()].into_iter().chain(rows)))
        });
        grids.collect::<Vec<_>>().join("\n")
    };
    let working = sheet.cells().filter_map(|cell| match cell {
        Cell::Asked { label, mark: Some(mark), .. } => {
            Some(printable(&format!("{label}: {}. {}", mark.key, mark.working)) + "\n")
        }
        _ => None,
    });
    format!(
        "{}\n\nLinks and their costs: {}.\n\n{}\n\n{}\nKey\n\n{}\n{}",
        sheet.title,
        links.collect::<Vec<_>>().join(", "),
        sheet.prompt.join("\n\n"),
        tables(false),
        tables(true),
        working.collect::<String>()
    )
}
