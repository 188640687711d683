//! What a reader merged, dropped, ignored or had to guess.

use std::fmt;

use super::remedy::Remedy;
use super::wording::grouped;

const MAX_EXAMPLES: usize = 5;

/// Something in a file that was not taken as it stands. It displays as one or two sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// The file's links have a direction.
    DirectionIgnored,
    /// The file's links have weights that cannot serve as costs.
    WeightsIgnored,
    /// The file's links have numbers that could, and were not asked for.
    CostsIgnored,
    /// The file's links have costs, but this one cannot be used.
    UnusableCost { value: String, line: usize },
    /// The file's links have costs, of which the first 0 is on this line.
    ZeroCost(usize),
    /// This many costs were raised to the least one.
    CostsRaised { count: usize, least: u32 },
    /// The file's links have business relationships, and they were not asked for.
    RelationshipsIgnored,
    /// This many links state no relationship.
    RelationshipsUnstated(usize),
    /// Each of these nodes was given as the provider of the next. The last of those links is on this line.
    ProviderCycle { names: Vec<String>, line: Option<usize> },
    /// A DIMACS file states twice as many links as it lists.
    HalfOfStatedLinks(usize),
    /// Costs were asked for, and the file has none.
    NoCosts,
    /// Of several columns or attributes, this one gave the costs.
    CostsFrom(String),
    /// This many links state no cost.
    CostsUnstated(usize),
    /// The costs were not whole.
    CostsScaled { factor: u32, are_rounded: bool },
    /// This greatest entry of a matrix was taken for "no link".
    ReadAsNoLink(i64),
    /// This entry of a matrix was taken for a link, and may mean none.
    MayBeNoLink(i64),
    /// This line was taken for the number of nodes, and perhaps of links.
    ReadAsCounts(usize),
    /// The nodes are listed from this line on.
    ReadAsNodes { line: usize, has_addresses: bool },
    /// The file's nodes and links come and go.
    TimesIgnored,
    /// The file holds more than one network.
    FurtherNetworksIgnored,
    /// The file goes on after its first graph, from this line.
    RestIgnored(usize),
    /// A Pajek file has a section that is not part of a network.
    SectionIgnored {
        /// The section's keyword.
        keyword: String,
        /// Where it begins.
        line: usize,
    },
    /// A zip file holds more than one file.
    OtherMembersIgnored {
        /// The file that was read.
        read: String,
        /// How many others there are.
        others: usize,
        /// The likeliest of them.
        example: String,
    },
    /// This line is not UTF-8, so the encoding is a guess.
    NotUtf8(usize),
    /// This many links were listed more than once.
    LinksMerged(usize),
    /// This many of a scenario's links were repeats or self-loops.
    LinksDropped(usize),
    /// This line was taken for a header.
    ReadAsHeader(usize),
    /// This line was taken for a link, and may be a header.
    MayBeHeader(usize),
    /// This line was taken for a link, and may give the numbers of nodes and links.
    MayBeSizes(usize),
    /// Something that can happen to any number of rows, nodes or links.
    Counted {
        /// Such as "Self-loops dropped".
        what: &'static str,
        /// How often it happened.
        count: u64,
        /// The first few lines or names.
        examples: Vec<String>,
    },
}

impl Warning {
    /// The choice that gives the other reading, if there is one.
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::MayBeHeader(_) => Some(Remedy::SkipHeader),
            Self::MayBeSizes(_) => Some(Remedy::SkipSizes),
            Self::CostsIgnored => Some(Remedy::UseCosts),
            Self::RelationshipsIgnored => Some(Remedy::UsePolicy),
            Self::ZeroCost(_) => Some(Remedy::RaiseZeros),
            Self::ReadAsNoLink(_) => Some(Remedy::KeepGreatestEntry),
            Self::MayBeNoLink(entry) => {
                i32::try_from(*entry).ok().map(|entry| Remedy::MarkNoLink { entry: Some(entry) })
            }
            _ => None,
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::DirectionIgnored => write!(out, "Direction is ignored: every link runs both ways."),
            Self::WeightsIgnored | Self::CostsIgnored => {
                write!(out, "Link weights and costs are ignored: every link is one hop.")
            }
            Self::UnusableCost { value, line } => write!(
                out,
                "Line {line} has the cost \"{value}\", but a cost must be a number above 0. Until that is mended, every link is one hop."
            ),
            Self::ZeroCost(line) => write!(
                out,
                "Line {line} has the cost \"0\", but a cost must be a number above 0, so every link is one hop."
            ),
            Self::CostsRaised { count, least } => {
                write!(out, "Links whose cost was raised to {least}: {}.", grouped(*count as u64))
            }
            Self::RelationshipsIgnored => {
                write!(out, "The links' business relationships are ignored: routers choose by distance.")
            }
            Self::RelationshipsUnstated(count) => {
                write!(out, "Links that state no relationship, taken as peers: {}.", grouped(*count as u64))
            }
            Self::ProviderCycle { names, line } => write!(
                out,
                "{} a cycle of providers: {}. Links that lie on such a cycle route as peer links.",
                line.map_or("There is".to_owned(), |line| format!("The link on line {line} closes")),
                names.join(" > ")
            ),
            Self::HalfOfStatedLinks(line) => write!(
                out,
                "Line {line} states twice as many links as follow. Unless it counts both directions, the file was cut short."
            ),
            Self::NoCosts => write!(out, "The file states no costs, so every link costs 1."),
            Self::CostsFrom(name) => write!(out, "The costs are taken from \"{name}\"."),
            Self::CostsUnstated(count) => {
                write!(out, "Links that state no cost, taken as 1: {}.", grouped(*count as u64))
            }
            Self::CostsScaled { factor, are_rounded } => write!(
                out,
                "Costs were multiplied by {}{} to make them whole. Counts depend on the unit.",
                grouped((*factor).into()),
                if *are_rounded { " and rounded" } else { "" }
            ),
            Self::ReadAsNoLink(entry) => write!(out, "The greatest entry, {entry}, was read as no link."),
            Self::MayBeNoLink(entry) => write!(out, "Entries of {entry} were read as links."),
            Self::ReadAsCounts(line) => write!(out, "Line {line} was read as the network's size."),
            Self::ReadAsNodes { line, has_addresses } => {
                let ignored = if *has_addresses { " Their addresses are ignored." } else { "" };
                write!(out, "The list from line {line} was read as the nodes.{ignored}")
            }
            Self::TimesIgnored => write!(out, "Times are ignored: every node and link is always there."),
            Self::FurtherNetworksIgnored => {
                write!(out, "The file holds several networks; only the first was read.")
            }
            Self::RestIgnored(line) => {
                write!(out, "What follows the first graph, from line {line}, is ignored.")
            }
            Self::SectionIgnored { keyword, line } => {
                write!(out, "All from *{keyword} on line {line} is ignored.")
            }
            Self::OtherMembersIgnored { read, others, example } => write!(
                out,
                "\"{read}\" was read. Other files in the archive ignored: {others} (such as \"{example}\")."
            ),
            Self::NotUtf8(line) => write!(
                out,
                "The file is not UTF-8 (line {line}), so it was read as Windows-1252. If names look wrong, save it as UTF-8."
            ),
            Self::LinksMerged(count) => {
                write!(out, "Repeated or reversed links merged: {}.", grouped(*count as u64))
            }
            Self::LinksDropped(count) => {
                write!(out, "Repeated links and self-loops dropped: {}.", grouped(*count as u64))
            }
            Self::ReadAsHeader(line) => write!(out, "Line {line} was read as the header."),
            Self::MayBeHeader(line) | Self::MayBeSizes(line) => {
                write!(out, "Line {line} was read as a link.")
            }
            Self::Counted { what, count, examples } => {
                let more = if *count > examples.len() as u64 { ", …" } else { "" };
                let mut examples = examples.clone();
                examples.dedup();
                write!(out, "{what}: {} ({}{more}).", grouped(*count), examples.join(", "))
            }
        }
    }
}

/// The warnings about one file. Takes constant room however many rows are at fault.
#[derive(Default)]
pub struct Warnings {
    single: Vec<Warning>,
    /// The fields of each `Warning::Counted`.
    counted: Vec<(&'static str, u64, Vec<String>)>,
}

impl Warnings {
    /// Adds a warning unless it is there already.
    pub fn add(&mut self, warning: Warning) {
        if !self.single.contains(&warning) {
            self.single.push(warning);
        }
    }

    /// Puts `new` in the place of `old`, if that is there.
    pub fn replace(&mut self, old: &Warning, new: Option<Warning>) {
        if let Some(at) = self.single.iter().position(|warning| warning == old) {
            self.single.splice(at..=at, new);
        }
    }

    /// Counts one more of a kind, such as "Self-loops dropped", and keeps the first few examples.
    pub fn count(&mut self, what: &'static str, example: impl FnOnce() -> String) {
        let index = self.counted.iter().position(|(known, ..)| *known == what).unwrap_or(self.counted.len());
        if index == self.counted.len() {
            self.counted.push((what, 0, Vec::new()));
        }
        let (_, count, examples) = &mut self.counted[index];
        *count += 1;
        if examples.len() < MAX_EXAMPLES {
            examples.push(example());
        }
    }

    pub fn count_line(&mut self, what: &'static str, line: usize) {
        self.count(what, || format!("line {line}"));
    }

    pub fn into_vec(self) -> Vec<Warning> {
        let counted = self.counted.into_iter().map(|(what, count, examples)| Warning::Counted {
            what,
            count,
            examples,
        });
        self.single.into_iter().chain(counted).collect()
    }
}
