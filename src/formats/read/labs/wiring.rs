//! Devices and the segments that join them. All devices on one segment are each other's neighbours, and a switch is
//! no router, but joins its segments into one.

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_LINKS, MAX_NODES};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::wording::excerpt;

struct Device {
    attributes: Attributes,
    is_switch: bool,
    line: usize,
}

/// A device's interface on a segment, with the costs of sending over it, by their names in the file.
pub struct Port<'a> {
    pub device: &'a str,
    pub costs: Vec<(&'static str, &'a str)>,
}

impl<'a> Port<'a> {
    pub fn new(device: &'a str) -> Self {
        Self { device, costs: Vec::new() }
    }
}

#[derive(Default)]
pub struct Wiring<'a> {
    devices: IndexMap<&'a str, Device, RandomState>,
    /// Each with its line.
    segments: Vec<(Vec<Port<'a>>, usize)>,
}

impl<'a> Wiring<'a> {
    /// Adds a device, unless it is there already.
    pub fn device(
        &mut self,
        id: &'a str,
        attributes: Attributes,
        is_switch: bool,
        line: usize,
    ) -> Result<()> {
        self.devices.entry(id).or_insert(Device { attributes, is_switch, line });
        if self.devices.len() > MAX_NODES {
            Err(ReadErrorKind::OverLimit(Limit::Nodes).at(line))
        } else {
            Ok(())
        }
    }

    pub fn has(&self, id: &str) -> bool {
        self.devices.contains_key(id)
    }

    pub fn segment(&mut self, ports: Vec<Port<'a>>, line: usize) -> Result<()> {
        if let Some(port) = ports.iter().find(|port| !self.has(port.device)) {
            return Err(ReadErrorKind::UnlistedNode(format!("\"{}\"", excerpt(port.device))).at(line));
        }
        self.segments.push((ports, line));
        Ok(())
    }

    pub fn finish(mut self, builder: &mut NetworkBuilder) -> Result<()> {
        // A lab of nothing but switches is about those.
        let has_routers = self.devices.values().any(|device| !device.is_switch);
        self.devices.values_mut().for_each(|device| device.is_switch &= has_routers);
        for (id, Device { attributes, is_switch, line }) in &self.devices {
            if *is_switch {
                let name = || format!("\"{}\"", excerpt(attributes.label.as_deref().unwrap_or(id)));
                builder.warnings.count("Switches read as shared segments, not as nodes", name);
            } else {
                builder.declare(id, attributes.clone(), *line)?;
            }
        }
        let labels: foldhash::HashMap<&str, String> = self
            .devices
            .iter()
            .map(|(&id, device)| (id, excerpt(device.attributes.label.as_deref().unwrap_or(id))))
            .collect();
        for (ports, line) in self.joined_segments() {
            if ports.len().saturating_mul(ports.len()) / 2 > MAX_LINKS {
                return Err(ReadErrorKind::OverLimit(Limit::Links).at(line));
            } else if ports.len() > 2 {
                let label = |port: &Port| labels[port.device].as_str();
                let devices = || {
                    Vec::from_iter(ports.iter().take(4).map(label)).join("–")
                        + if ports.len() > 4 { "–…" } else { "" }
                };
                builder.warnings.count("Shared segments whose devices are all linked to each other", devices);
            }
            for (index, a) in ports.iter().enumerate() {
                for b in &ports[index + 1..] {
                    // The two directions are listed apart only where both state costs, and those differ.
                    let is_uneven = !a.costs.is_empty() && !b.costs.is_empty() && a.costs != b.costs;
                    for costs in [if a.costs.is_empty() { &b.costs } else { &a.costs }]
                        .into_iter()
                        .chain(is_uneven.then_some(&b.costs))
                    {
                        builder.link_ids(a.device, b.device, line)?;
                        costs.iter().for_each(|(key, value)| builder.link_attribute(key, value, line));
                    }
                }
            }
        }
        Ok(())
    }

    /// The segments without their switches. Those that a switch joins are merged into the first of them.
    fn joined_segments(self) -> Vec<(Vec<Port<'a>>, usize)> {
        let mut parents: Vec<usize> = (0..self.segments.len()).collect();
        let root = |parents: &mut [usize], mut segment: usize| {
            while parents[segment] != segment {
                parents[segment] = parents[parents[segment]];
                segment = parents[segment];
            }
            segment
        };
        let is_switch = |port: &Port| self.devices[port.device].is_switch;
        let mut first_segments = foldhash::HashMap::default();
        for (segment, (ports, _)) in self.segments.iter().enumerate() {
            for port in ports.iter().filter(|port| is_switch(port)) {
                let first = *first_segments.entry(port.device).or_insert(segment);
                let [a, b] = [first, segment].map(|segment| root(&mut parents, segment));
                parents[a.max(b)] = a.min(b);
            }
        }
        let mut joined: Vec<(Vec<Port>, usize)> =
            self.segments.iter().map(|&(_, line)| (Vec::new(), line)).collect();
        for (segment, (ports, _)) in self.segments.into_iter().enumerate() {
            joined[root(&mut parents, segment)].0.extend(ports.into_iter().filter(|port| !is_switch(port)));
        }
        joined
    }
}
