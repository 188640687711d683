//! What a file says about who pays whom.

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::{excerpt, letters_and_digits};
use crate::graph::{Network, Node, Relationship};

/// How many nodes of a cycle a warning names.
const NAMED_IN_CYCLE: usize = 12;

/// What a file can say that the second end of a link is to the first.
#[derive(Clone, Copy, PartialEq)]
enum Stated {
    Is(Relationship),
    /// Both belong to one organisation.
    Sibling,
}

impl Stated {
    fn in_words(text: &str) -> Option<Self> {
        Some(Self::Is(match letters_and_digits(text).as_str() {
            "customer" | "p2c" | "providercustomer" | "providertocustomer" | "providerof" => {
                Relationship::Customer
            }
            "provider" | "c2p" | "customerprovider" | "customertoprovider" | "customerof" => {
                Relationship::Provider
            }
            "peer" | "peers" | "peering" | "p2p" | "peerpeer" | "peertopeer" => Relationship::Peer,
            "sibling" | "siblings" | "s2s" => return Some(Self::Sibling),
            _ => return None,
        }))
    }
}

/// Whether a column or an attribute of this name holds relationships.
pub fn names_relationships(key: &str) -> bool {
    ["relationship", "relation", "rel"].iter().any(|name| key.trim().eq_ignore_ascii_case(name))
}

/// The relationships of a file's links, as they were listed.
#[derive(Default)]
pub struct Relationships {
    pub are_wanted: bool,
    /// Whether numbers mean what they do in SNAP's files. CAIDA's have the opposite sign, and no siblings.
    is_snap: bool,
    is_any_known: bool,
    /// Each link's ends, the smaller first, with what the second is to the first, and the line that says so.
    stated: Vec<([u32; 2], Relationship, usize)>,
    /// The first text that is no relationship, with its line.
    unknown: Option<(String, usize)>,
}

impl Relationships {
    pub fn new(are_wanted: bool) -> Self {
        Self { are_wanted, ..Self::default() }
    }

    /// Looks for SNAP's legend in the comments at the top of a table.
    pub fn read_legend(&mut self, text: &str) {
        let mut comments = text.trim_start().lines().take_while(|line| line.starts_with('#'));
        self.is_snap = comments
            .any(|line| line.split_once("-1").is_some_and(|(_, rest)| rest.contains("is a customer of")));
    }

    fn parse(&self, text: &str) -> Option<Stated> {
        match (text.trim(), self.is_snap) {
            ("0", _) => Some(Stated::Is(Relationship::Peer)),
            ("-1", false) | ("1", true) => Some(Stated::Is(Relationship::Customer)),
            ("-1", true) => Some(Stated::Is(Relationship::Provider)),
            ("2", true) => Some(Stated::Sibling),
            (word, _) => Stated::in_words(word),
        }
    }

    /// Whether these cells of a column are relationships. Where those were asked for, a few may be faulty. Where they
    /// were not, a column of zeros could be anything.
    pub fn fill<'a>(&self, cells: impl Iterator<Item = &'a str>) -> bool {
        let (known, others): (Vec<&str>, _) = cells.partition(|cell| self.parse(cell).is_some());
        match self.are_wanted {
            true => known.len() > others.len(),
            false => others.is_empty() && known.iter().any(|cell| cell.trim() != "0"),
        }
    }

    /// Notes what `text` says that `b` is to `a`.
    pub fn read(&mut self, [a, b]: [u32; 2], text: &str, line: usize, warnings: &mut Warnings) {
        if !self.are_wanted {
            self.is_any_known = self.is_any_known || self.parse(text).is_some();
            return;
        }
        match self.parse(text) {
            Some(Stated::Is(relationship)) => self.state([a, b], relationship, line),
            Some(Stated::Sibling) => {
                warnings.count_line("Siblings taken as peers", line);
                self.state([a, b], Relationship::Peer, line);
            }
            None if text.trim().is_empty() => {}
            None => _ = self.unknown.get_or_insert_with(|| (excerpt(text), line)),
        }
    }

    /// Notes that `b` is this to `a`.
    pub fn state(&mut self, [a, b]: [u32; 2], relationship: Relationship, line: usize) {
        if a != b {
            self.stated.push(if a < b {
                ([a, b], relationship, line)
            } else {
                ([b, a], relationship.reversed(), line)
            });
        }
    }

    /// Whether the link was the last to be given a relationship.
    pub fn was_just_stated(&self, [a, b]: [u32; 2]) -> bool {
        self.stated.last().is_some_and(|(ends, ..)| *ends == [a.min(b), a.max(b)])
    }

    /// For a file of another tool: gives the network its hierarchy if that was asked for, and else warns of one.
    pub fn settle(self, network: &mut Network, warnings: &mut Warnings) -> Result<()> {
        if !self.are_wanted {
            self.is_any_known.then(|| warnings.add(Warning::RelationshipsIgnored));
            return Ok(());
        } else if let Some((text, line)) = self.unknown {
            return Err(ReadErrorKind::UnknownRelationship(text).at(line));
        } else if self.stated.is_empty() && network.graph.link_count() > 0 {
            return Err(ReadErrorKind::NoRelationships.into());
        }
        let unstated = network.graph.link_count().saturating_sub(self.relate(network, warnings)?);
        (unstated > 0).then(|| warnings.add(Warning::RelationshipsUnstated(unstated)));
        // A file lists a link's two directions, or marks them with arrows, in order to say who pays.
        warnings.replace(&Warning::DirectionIgnored, None);
        Ok(())
    }

    /// Gives the network its hierarchy, and returns how many links were given a relationship.
    pub fn relate(mut self, network: &mut Network, warnings: &mut Warnings) -> Result<usize> {
        self.stated.sort_unstable_by_key(|&(ends, _, line)| (ends, line));
        let clashes = self.stated.array_windows().filter(|[a, b]| a.0 == b.0 && a.1 != b.1);
        if let Some(&[(ends, earlier, earlier_line), (_, later, line)]) =
            clashes.min_by_key(|[_, later]| later.2)
        {
            let [a, b] = ends.map(|end| excerpt(&network.names[end as Node]));
            let cause = format!(
                "\"{b}\" is a {} of \"{a}\" here, but a {} on line {earlier_line}",
                later.name(),
                earlier.name()
            );
            return Err(ReadErrorKind::RelationshipsDisagree(cause).at(line));
        }
        self.stated.dedup_by_key(|(ends, ..)| *ends);
        let customer = |&([a, b], relationship, _): &([u32; 2], Relationship, usize)| match relationship {
            Relationship::Customer => Some([a, b]),
            Relationship::Provider => Some([b, a]),
            Relationship::Peer => None,
        };
        network.graph.relate(&Vec::from_iter(self.stated.iter().filter_map(customer)), &network.names);
        let line_of = |a: Node, b: Node| {
            let ends = [a.min(b) as u32, a.max(b) as u32];
            self.stated.binary_search_by_key(&ends, |stated| stated.0).ok().map(|place| self.stated[place].2)
        };
        warn_of_cycle(network, line_of).into_iter().for_each(|warning| warnings.add(warning));
        Ok(self.stated.len())
    }
}

/// The warning about a cycle of providers, if the network has one.
pub fn cycle_warning(network: &Network) -> Option<Warning> {
    warn_of_cycle(network, |_, _| None)
}

fn warn_of_cycle(network: &Network, line_of: impl Fn(Node, Node) -> Option<usize>) -> Option<Warning> {
    let cycle = network.graph.hierarchy()?.cycle()?;
    let line = cycle.iter().zip(cycle.iter().cycle().skip(1)).filter_map(|(&a, &b)| line_of(a, b)).max();
    let mut names: Vec<String> =
        cycle.iter().take(NAMED_IN_CYCLE).map(|&node| excerpt(&network.names[node])).collect();
    names.extend((cycle.len() > NAMED_IN_CYCLE).then(|| "…".to_owned()));
    names.push(names[0].clone());
    Some(Warning::ProviderCycle { names, line })
}
