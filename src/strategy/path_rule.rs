//! What a strategy means under routing policy.

/// The one path that each colluder announces to all its neighbours. `docs/policy.md` has an example of each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PathRule {
    pub claims: ClaimedPath,
    /// Whether the path is announced for a narrower prefix than the target's own.
    pub is_narrower: bool,
}

/// What a colluder names after itself. The *way out* is the true route of the colluder that is nearest to the target.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ClaimedPath {
    /// Nothing: the colluder claims that the addresses are its own.
    Origin,
    /// Only the target.
    LinkToTarget,
    /// As few nodes of the way out as still let the colluders deliver, and then the target.
    ShortestThatDelivers,
    /// The whole way out, and then the target.
    WayOut,
}
