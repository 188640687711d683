//! A solved attack.

use crate::graph::{Graph, Node};
use crate::interception::Effort;
use crate::routing::{Announcements, Colluders, ForwardingState};
use crate::scenario::Attack;
use crate::strategy::{Announcer, Method, Strategy, custom};

/// An attack on a graph, with all that is needed to say what its colluders announce about any target.
///
/// The plans for all targets would take too much memory to keep. A search is repeatable, so a solution keeps the
/// effort that the search had, and finds a target's plan again when it is asked for.
pub struct Solution<'a> {
    pub graph: &'a Graph,
    pub attack: &'a Attack<Node>,
    pub colluders: Colluders,
    /// The method for the attack's base strategy.
    pub method: Method,
    /// `None` until a count has been made.
    pub(super) effort: Option<Effort>,
}

impl<'a> Solution<'a> {
    /// Not yet a solution if its method needs a search, so it must not leave this module like that.
    pub(super) fn unsearched(graph: &'a Graph, attack: &'a Attack<Node>) -> Self {
        assert!(!attack.is_by_policy(), "an attack under policy has no solution by distance");
        let colluders = attack.colluders_in(graph);
        let method = Method::choose(attack.base_strategy().rule(), graph, &colluders);
        Self { graph, attack, colluders, method, effort: None }
    }

    /// The solution, if finding it takes no search.
    pub fn without_search(graph: &'a Graph, attack: &'a Attack<Node>) -> Option<Self> {
        Some(Self::unsearched(graph, attack)).filter(|solution| !solution.method.needs_search())
    }

    /// The solution that an earlier count of this attack found, given the `effort` which that count reported.
    pub fn repeated(graph: &'a Graph, attack: &'a Attack<Node>, effort: Effort) -> Self {
        Self { effort: Some(effort), ..Self::unsearched(graph, attack) }
    }

    /// The same colluders' solution, with the same effort, of a `variant` of the attack.
    pub fn for_variant<'b>(&'b self, variant: &'b Attack<Node>) -> Solution<'b> {
        Solution { effort: self.effort, ..Solution::unsearched(self.graph, variant) }
    }

    /// What the colluders announce about one target. For many targets, [`Self::announcer`] is quicker.
    pub fn announcements(&self, target: Node) -> Announcements {
        self.announcer()(target)
    }

    /// A function that gives the announcements about any target.
    pub fn announcer(&self) -> impl Fn(Node) -> Announcements + Sync {
        let base = self.base_announcer();
        move |target| custom::apply(self.graph, &self.colluders, self.attack.told_lies(), base(target))
    }

    /// Like [`Self::announcer`], but without the lies that the user typed.
    pub fn base_announcer(&self) -> impl Fn(Node) -> Announcements + Sync {
        let announcer = Announcer::new(self.graph, &self.colluders, self.method);
        move |target| announcer.about(target, self.effort.map_or(0, Effort::steps))
    }

    /// Where messages go once the network has settled under these announcements.
    pub fn settled(&self, announcements: &Announcements) -> ForwardingState {
        ForwardingState::settled(self.graph, &self.colluders, announcements)
    }

    /// The monitors that do not collude, in node order.
    pub fn monitors(&self) -> Vec<Node> {
        self.colluders.honest_among(&self.attack.monitors)
    }

    /// Whether the colluders treat `target` just as honest nodes do.
    pub fn tells_truth_about(&self, target: Node) -> bool {
        let has_no_lie = self.attack.told_lies().iter().all(|lie| lie.target != target);
        self.colluders.has(target) || self.attack.base_strategy() == Strategy::Honest && has_no_lie
    }
}
