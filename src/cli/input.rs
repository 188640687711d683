//! The file that a command works on.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::BoolishValueParser;
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use super::Result;
use super::policy::{Policy, check_strategy, refuse_under_policy};
use super::terminal::{note, warn};
use crate::formats::{self, Choice, MAX_BYTES, ReadError, ReadOptions, Remedy, Report, Separator, Shape};
use crate::graph::Node;
use crate::routing::Protocol;
use crate::scenario::Scenario;
use crate::strategy::Strategy;

const COSTS: &str = "Link costs";
const TABLES: &str = "Tables that can be read in more than one way";

#[derive(Args)]
pub struct Input {
    /// A scenario or a network in any known format; - for standard input
    #[arg(required = true)]
    file: Option<PathBuf>,
    /// Use the numbers on the file's links as costs; a scenario's costs are always used
    #[arg(long, help_heading = COSTS)]
    costs: bool,
    /// The column or attribute that holds the costs, by name or by number from 1; implies --costs
    #[arg(long, value_name = "NAME", help_heading = COSTS)]
    cost_from: Option<String>,
    /// An entry that means "no link", such as 16; with 0, a matrix's 99 or 999 is a cost
    #[arg(long, value_name = "ENTRY", allow_hyphen_values = true, help_heading = COSTS)]
    no_link: Option<String>,
    /// Raise smaller costs, such as a length of 0, to this one; implies --costs
    #[arg(long, value_name = "COST", value_parser = clap::value_parser!(u32).range(1..), help_heading = COSTS)]
    least_cost: Option<u32>,
    /// tab, semicolon, bar, comma, space, arrow, dash, colon, signs, punctuation or signs-and-dashes
    #[arg(long, value_name = "NAME", value_parser = separator, help_heading = TABLES)]
    separator: Option<Separator>,
    /// Whether the first row is a header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true, help_heading = TABLES)]
    header: Option<bool>,
    /// The two ends of a link, each by header or by number from 1
    #[arg(long, value_name = "A,B", value_parser = column_pair, help_heading = TABLES)]
    columns: Option<[String; 2]>,
    /// What the rows are: links, matrix, neighbours or neighbour-costs
    #[arg(long, value_name = "KIND", value_parser = by_name::<Shape>, help_heading = TABLES)]
    rows: Option<Shape>,
    #[command(flatten)]
    policy: Policy,
}

/// An override of the scenario's target.
#[derive(Args)]
pub struct Target {
    /// The node that the routes lead to [default: the scenario's]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub target: Option<String>,
}

impl Target {
    pub fn of(&self, Scenario { network, setup }: &Scenario) -> Result<Node> {
        Ok(match &self.target {
            Some(name) => {
                network.names.iter().position(|other| other == name).ok_or_else(|| network.unknown(name))?
            }
            None => setup.view.target.ok_or("the scenario has no target; name one with --target")?,
        })
    }
}

pub fn strategy_help() -> String {
    let [by_distance, by_policy] = [Protocol::DistanceVector, Protocol::Policy].map(Strategy::default_under);
    format!("{} [default: the scenario's, or {by_distance}, or under policy {by_policy}]", Strategy::names())
}

/// Overrides of the scenario's colluders and strategy.
#[derive(Args)]
pub struct Collusion {
    /// The colluders' names, separated by commas [default: the scenario's]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    colluders: Option<String>,
    #[arg(long, value_name = "NAME", help = strategy_help())]
    strategy: Option<Strategy>,
}

/// Overrides of the scenario's monitors.
#[derive(Args)]
pub struct Monitoring {
    /// The monitors' names, separated by commas [default: the scenario's]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    monitors: Option<String>,
    /// The colluders do not know the monitors [default: the scenario's]
    #[arg(long)]
    hidden: bool,
}

impl Monitoring {
    pub fn apply(&self, Scenario { network, setup }: &mut Scenario) -> Result<()> {
        let reason = "monitors know distances; validators, which check paths, take their place";
        refuse_under_policy(
            &setup.attack,
            &[(self.monitors.is_some(), "--monitors", reason), (self.hidden, "--hidden", reason)],
        )?;
        if let Some(list) = &self.monitors {
            setup.attack.monitors = network.find_listed(list)?;
        }
        setup.attack.monitors_hidden |= self.hidden;
        Ok(())
    }
}

impl Collusion {
    pub fn apply(&self, Scenario { network, setup }: &mut Scenario) -> Result<()> {
        if let Some(list) = &self.colluders {
            setup.attack.colluders = network.find_listed(list)?;
        }
        setup.attack.strategy = self.strategy.unwrap_or(setup.attack.strategy);
        check_strategy(setup.attack.strategy, &setup.attack)
    }
}

impl Input {
    pub fn name(&self) -> Option<String> {
        self.file.as_ref().map(|file| file.display().to_string())
    }

    pub fn asks_for_costs(&self) -> bool {
        self.costs || self.cost_from.is_some() || self.least_cost.is_some()
    }

    /// Reads the file, and prints its warnings.
    pub fn read(&self) -> Result<(Scenario, Report<String>)> {
        let file = self.file.as_ref().ok_or("no file was named")?;
        let options = ReadOptions {
            separator: self.separator,
            shape: self.rows,
            header: self.header,
            columns: self.columns.clone(),
            costs: self.costs,
            cost_from: self.cost_from.clone(),
            no_link: self.no_link.clone(),
            least_cost: self.least_cost,
            policy: self.policy.policy,
        };
        let (mut scenario, report) = read_with(file, |bytes| formats::read(bytes, &options))?;
        self.policy.apply(&mut scenario)?;
        let report = report.map_warnings(|warning| with_flags(warning, warning.remedy()));
        report.warnings.iter().for_each(|warning| warn(warning));
        Ok((scenario, report))
    }
}

/// Reads a file with `reader`, and names the file in any error.
pub fn read_with<T>(
    file: &Path,
    reader: impl FnOnce(&[u8]) -> std::result::Result<T, ReadError>,
) -> Result<T> {
    let in_file = |cause: &dyn std::fmt::Display| format!("{}: {cause}", file.display());
    let bytes = read_bytes(file).map_err(|error| in_file(&error))?;
    let outcome = reader(&bytes).inspect_err(|error| error.choices().iter().for_each(print_preview));
    Ok(outcome.map_err(|error| in_file(&with_choices(&error)))?)
}

/// A refusal, followed by the flags with which the file opens.
fn with_choices(error: &ReadError) -> String {
    let all: Vec<String> = error.choices().iter().map(|choice| flags(&choice.options)).collect();
    let advice = match error.remedy() {
        _ if all.is_empty() => return error.to_string(),
        Some(Remedy::RaiseZeros) => "to keep such links, raise their cost with",
        Some(Remedy::MarkNoLink { .. }) => "if it means no link, say so with",
        Some(Remedy::IgnoreCounts) => "if the rows are right, skip the counts with",
        Some(Remedy::ChooseCosts) => "choose with",
        _ => "settle it with",
    };
    format!("{error}; {advice} {}", all.join(" or "))
}

/// What a refused file gives with further flags.
fn print_preview(Choice { options, nodes, links, first_links }: &Choice) {
    let more = if *links > first_links.len() { ", …" } else { "" };
    let network = format!("nodes: {nodes}, links: {links} ({}{more})", first_links.join(", "));
    note(&format!("with {}: {network}", flags(options)));
}

/// The flags that give these options, quoted for a shell.
fn flags(options: &ReadOptions) -> String {
    let named = serde_json::to_value(options).unwrap_or_default();
    let name = |field: &str| named[field].as_str().map(str::to_owned);
    let values = [
        ("separator", name("separator")),
        ("rows", name("shape")),
        ("columns", options.columns.as_ref().map(|ends| ends.join(","))),
        ("header", options.header.map(|has_header| if has_header { "yes" } else { "no" }.to_owned())),
        ("cost-from", options.cost_from.clone()),
        ("no-link", options.no_link.clone()),
        ("least-cost", options.least_cost.map(|cost| cost.to_string())),
    ];
    let flag = |(name, value): (&str, Option<String>)| {
        let value = value?;
        let is_plain = value.chars().all(|letter| letter.is_alphanumeric() || ",.-_".contains(letter));
        Some(if is_plain {
            format!("--{name} {value}")
        } else {
            format!("--{name} '{}'", value.replace('\'', r"'\''"))
        })
    };
    values.into_iter().filter_map(flag).collect::<Vec<_>>().join(" ")
}

/// A warning, followed by the flags that carry out its remedy.
fn with_flags(message: &dyn std::fmt::Display, remedy: Option<Remedy>) -> String {
    let advice: &str = match remedy {
        Some(Remedy::SkipHeader) => " If it is a header, say so with --header yes.",
        Some(Remedy::SkipSizes) => " If it gives the numbers of nodes and links, say so with --header yes.",
        Some(Remedy::UseCosts) => " To use them as costs, add --costs.",
        Some(Remedy::UsePolicy) => " To route by them, add --policy.",
        Some(Remedy::RaiseZeros) => " To use the costs with each 0 raised to 1, add --least-cost 1.",
        Some(Remedy::MarkNoLink { entry: Some(entry) }) => {
            &format!(" If they mean no link, say so with --no-link {entry}.")
        }
        Some(Remedy::KeepGreatestEntry) => " If it is a real cost, say so with --no-link 0.",
        _ => "",
    };
    format!("{message}{advice}")
}

/// Stops one byte past the limit, which the reader then refuses.
fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(path)?)
    };
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A choice by the name that it has in JSON.
pub fn by_name<T: DeserializeOwned>(name: &str) -> std::result::Result<T, value::Error> {
    T::deserialize(name.to_lowercase().into_deserializer())
}

fn separator(text: &str) -> std::result::Result<Separator, value::Error> {
    let by_letter = Separator::ALL
        .into_iter()
        .find(|separator| separator.letter().is_some_and(|letter| text.chars().eq([letter])));
    by_letter.map_or_else(|| by_name(text), Ok)
}

fn column_pair(text: &str) -> std::result::Result<[String; 2], &'static str> {
    let (a, b) = text.split_once(',').ok_or("name two columns, such as 1,2")?;
    Ok([a.to_owned(), b.to_owned()])
}

pub fn unit_fraction(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|number| (0.0..=1.0).contains(number)).ok_or("give a fraction from 0 to 1")
}
