//! The export rule, the validators' checks, and who plays which part.

use std::fmt;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::graph::{Hierarchy, Node, Relationship};

/// Whether an honest node that learned a route from one neighbour passes it on to another. It does so only if one of
/// the two pays it.
pub fn exports(learned_from: Relationship, to: Relationship) -> bool {
    learned_from == Relationship::Customer || to == Relationship::Customer
}

/// What validators check in a route. Each check includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Check {
    /// The route ends in the target, and is for the target's own prefix.
    #[default]
    Origin,
    /// Every two nodes in a row are linked.
    Links,
    /// Every node inside the route kept to the export rule.
    Policy,
}

/// Why a route fails a check.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case", tag = "kind")]
pub enum Flaw {
    NarrowerPrefix,
    WrongOrigin,
    NoSuchLink { link: [Node; 2] },
    Leak { by: Node },
}

impl Check {
    /// The first flaw that this check finds in a route for the target's own prefix. `path` begins with the validator.
    pub(crate) fn flaw(self, hierarchy: &Hierarchy, path: &[u32], target: Node) -> Option<Flaw> {
        if path.last() != Some(&(target as u32)) {
            return Some(Flaw::WrongOrigin);
        }
        let relationship = |node: u32, other: u32| hierarchy.relationship(node as Node, other as Node);
        if self >= Self::Links
            && let Some(&[a, b]) = path.array_windows().find(|&&[a, b]| relationship(a, b).is_none())
        {
            return Some(Flaw::NoSuchLink { link: [a as Node, b as Node] });
        }
        let leaks = |&&[to, node, from]: &&[u32; 3]| {
            relationship(node, from).zip(relationship(node, to)).is_some_and(|(from, to)| !exports(from, to))
        };
        let leak = (self >= Self::Policy).then(|| path.array_windows().find(leaks)).flatten();
        leak.map(|&[_, by, _]| Flaw::Leak { by: by as Node })
    }
}

impl fmt::Display for Check {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(["origin", "links", "policy"][*self as usize])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Honest,
    Validator,
    Colluder,
}

/// Who colludes, who validates, and what the validators check.
#[derive(Clone, Debug)]
pub struct Roles {
    /// By node.
    pub of: Vec<Role>,
    /// In tie order.
    pub colluders: Vec<Node>,
    /// In node order. A validator that colludes is none.
    pub validators: Vec<Node>,
    pub check: Check,
}

impl Roles {
    pub fn new(hierarchy: &Hierarchy, colluders: &[Node], validators: &[Node], check: Check) -> Self {
        let mut of = vec![Role::Honest; hierarchy.node_count()];
        validators.iter().for_each(|&node| of[node] = Role::Validator);
        colluders.iter().for_each(|&node| of[node] = Role::Colluder);
        let playing = |role: Role| (0..of.len()).filter(|&node| of[node] == role).collect::<Vec<_>>();
        let (mut colluders, validators) = (playing(Role::Colluder), playing(Role::Validator));
        colluders.sort_unstable_by_key(|&node| hierarchy.rank[node]);
        Self { of, colluders, validators, check }
    }

    #[inline]
    pub fn colludes(&self, node: Node) -> bool {
        self.of[node] == Role::Colluder
    }
}
