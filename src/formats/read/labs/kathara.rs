//! The `lab.conf` of Kathará and Netkit. `r1[0]=A` puts interface 0 of the device r1 on the collision domain A.

use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::statements;
use super::wiring::{Port, Wiring};
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::read::attributes::Attributes;
use crate::formats::read::builder::NetworkBuilder;
use crate::formats::wording::excerpt_of;

fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || "_-.".contains(letter))
}

/// The device, option and value of `device[option]=value`.
fn option(statement: &str) -> Option<(&str, &str, &str)> {
    let (key, value) = statement.split_once('=')?;
    let (device, option) = key.trim_end().strip_suffix(']')?.split_once('[')?;
    (is_name(device) && is_name(option)).then(|| (device, option, unquoted(value)))
}

/// The name and value of a statement about the whole lab.
fn setting(statement: &str) -> Option<(&str, &str)> {
    let (key, value) = statement.split_once('=')?;
    is_name(key.trim_end()).then(|| (key.trim_end(), unquoted(value)))
}

fn unquoted(value: &str) -> &str {
    let value = value.trim();
    match value.strip_prefix(['"', '\'']) {
        Some(inside) => inside.split(&value[..1]).next().unwrap_or(inside),
        None => value.split('#').next().unwrap_or(value).trim_end(),
    }
}

pub fn is_lab_conf(text: &str) -> bool {
    let mut first = statements(text).map(|(statement, _)| statement);
    first.next().is_some_and(|statement| {
        setting(statement).is_some_and(|(key, _)| key.starts_with("LAB_") || key == "machines")
            || option(statement).is_some_and(|(.., value)| !value.starts_with(['[', '{', '(']))
    })
}

pub fn read(text: &str, builder: &mut NetworkBuilder) -> Result<()> {
    let mut wiring = Wiring::default();
    let mut domains = IndexMap::<&str, (Vec<Port>, usize), RandomState>::default();
    for (statement, line) in statements(text) {
        if let Some((device, option, value)) = option(statement) {
            wiring.device(device, Attributes::default(), false, line)?;
            // A MAC address may follow the domain. Netkit's "tap" leads to the host.
            let domain = value.split('/').next().unwrap_or(value);
            if option.parse::<u32>().is_ok() && !domain.starts_with("tap,") {
                if !is_name(domain) {
                    return Err(ReadErrorKind::unexpected("the name of a collision domain", value).at(line));
                }
                domains.entry(domain).or_insert((Vec::new(), line)).0.push(Port::new(device));
            }
            continue;
        }
        match setting(statement) {
            Some(("LAB_NAME", name)) => builder.setup.view.title = excerpt_of(name, 80),
            Some(("machines" | "LAB_MACHINES", names)) => names
                .split([' ', ','])
                .filter(|name| !name.is_empty())
                .try_for_each(|name| wiring.device(name, Attributes::default(), false, line))?,
            Some(_) => {}
            None => return Err(ReadErrorKind::unexpected("\"device[interface]=domain\"", statement).at(line)),
        }
    }
    domains.into_values().try_for_each(|(ports, line)| wiring.segment(ports, line))?;
    wiring.finish(builder)
}
