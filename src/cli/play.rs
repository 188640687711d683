//! `waylay play`.

use clap::Args;
use clap::builder::BoolishValueParser;
use serde::{Serialize, Serializer};

use super::Result;
use super::input::{Collusion, Input, Monitoring, by_name};
use super::terminal::{print, printable, route_cell, table, warn, with_progress};
use crate::graph::{Distance, Node};
use crate::interception::Precision;
use crate::routing::{Horizon, InfiniteDistance, MessageRules, Timeout};
use crate::scenario::{Scenario, Setup};
use crate::simulate::{PlayError, PlayedTables, event_in_words, play_setup, rules_in_words};

const RULES: &str = "Rules [default: the scenario's]";

#[derive(Args)]
pub struct Arguments {
    /// What a router tells a route's own next hop: none (the same as others), split (nothing) or poison-reverse (infinity)
    #[arg(long, value_name = "RULE", value_parser = by_name::<Horizon>, help_heading = RULES)]
    horizon: Option<Horizon>,
    /// Whether a router sends as soon as its table changes
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = RULES)]
    triggered: Option<bool>,
    /// Whether a withdrawn route is sent as infinity, or left out
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = RULES)]
    route_poisoning: Option<bool>,
    /// The rounds without news after which a route is withdrawn
    #[arg(long, value_name = "ROUNDS", value_parser = clap::value_parser!(u32).range(1..), help_heading = RULES)]
    timeout: Option<u32>,
    /// The least offer that counts as no route
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), help_heading = RULES)]
    infinity: Option<Distance>,
    #[command(flatten)]
    collusion: Collusion,
    #[command(flatten)]
    monitoring: Monitoring,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Played<'a> {
    names: &'a [String],
    rules: MessageRules,
    finished: bool,
    precision: Precision,
    tables: NamedTables<'a>,
}

/// For each event, for each router, for each destination: the distance and the next hop's name, or nothing.
struct NamedTables<'a>(&'a PlayedTables, &'a [String]);

impl Serialize for NamedTables<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self(tables, names) = self;
        let named =
            |(distance, next_hop): (Distance, Option<Node>)| (distance, next_hop.map(|next| &names[next]));
        let table = |event, router| {
            (0..names.len()).map(|target| tables.route(event, router, target).map(named)).collect()
        };
        let after = |event| (0..names.len()).map(|router| table(event, router)).collect::<Vec<Vec<_>>>();
        serializer.collect_seq((0..tables.event_count()).map(after))
    }
}

pub fn run(arguments: Arguments, json: bool) -> Result<()> {
    let (mut scenario, _) = arguments.input.read()?;
    arguments.collusion.apply(&mut scenario)?;
    arguments.monitoring.apply(&mut scenario)?;
    let Scenario { network, mut setup } = scenario;
    if setup.attack.is_by_policy() {
        return Err("play sends distance vectors, which do not exist under policy; waylay rounds shows paths spreading".into());
    }
    arguments.override_rules(&mut setup);
    let (tables, precision) = with_progress(async |progress| {
        let (solution, precision) = crate::solve::solve(&network.graph, &setup.attack, progress).await;
        Ok((play_setup(&solution, &setup, progress).await?, precision))
    })
    .map_err(|error: PlayError| match error {
        PlayError::HasChanges => format!("{error}; use waylay rounds, or write them as events"),
        _ => error.to_string(),
    })?;
    if !precision.is_exact() {
        warn("the liars follow the best plan found, which is not proven optimal");
    }
    if !tables.is_finished {
        warn(&format!("stopped at the limit on steps, in event {}", tables.event_count() + 1));
    }
    let names = &network.names;
    if json {
        let (rules, finished) = (tables.rules, tables.is_finished);
        let played = Played { names, rules, finished, precision, tables: NamedTables(&tables, names) };
        // Indented JSON would have a line for each number, and be many times as long.
        return print(&(serde_json::to_string(&played)? + "\n"));
    }
    print(&format!(
        "{}\nA row is a router's table, and * marks what the event changed.\n",
        rules_in_words(&tables.rules)
    ))?;
    for (index, event) in setup.script.or_settling().events().iter().enumerate().take(tables.event_count()) {
        let heading = printable(&event_in_words(event, names));
        print(&format!("\n{}. {heading}{}", index + 1, after_event(&tables, index, names)))?;
    }
    Ok(())
}

impl Arguments {
    fn override_rules(&self, setup: &mut Setup<Node>) {
        let rules = setup.script.rules.get_or_insert_default();
        rules.horizon = self.horizon.unwrap_or(rules.horizon);
        rules.triggered = self.triggered.unwrap_or(rules.triggered);
        rules.route_poisoning = self.route_poisoning.unwrap_or(rules.route_poisoning);
        rules.timeout = self.timeout.map_or(rules.timeout, Timeout);
        rules.infinity = self.infinity.map(InfiniteDistance).or(rules.infinity);
    }
}

/// The rest of an event's heading, and all tables after that event.
fn after_event(tables: &PlayedTables, event: usize, names: &[String]) -> String {
    let has_changed = |router: Node, target: Node| {
        let at_start = (router == target).then_some((0, None));
        tables.route(event, router, target)
            != event.checked_sub(1).map_or(at_start, |before| tables.route(before, router, target))
    };
    let routers = 0..names.len();
    if !routers.clone().any(|router| routers.clone().any(|target| has_changed(router, target))) {
        return ": no table changes.\n".to_owned();
    }
    let header = [String::new()].into_iter().chain(names.iter().map(|name| format!("to {name}"))).collect();
    let row = |router: Node| {
        let cell = |target: Node| {
            let route = tables.route(event, router, target);
            let next_hop = route.and_then(|(_, next_hop)| next_hop).map(|next| names[next].as_str());
            route_cell(route.map(|(distance, _)| distance), next_hop.as_slice())
                + if has_changed(router, target) { " *" } else { "" }
        };
        [names[router].clone()].into_iter().chain(routers.clone().map(cell)).collect()
    };
    format!(
        ":\n{}",
        table(&[header].into_iter().chain(routers.clone().map(row)).collect::<Vec<Vec<String>>>())
    )
}
