//! A set-up on a graph, and the choice of the code that plays and counts its strategy.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use crate::graph::{Graph, Node};
use crate::interception::{self, Counted, Observer, TargetShare, count_with_estimates, planned};
use crate::routing::{Announcements, Colluders, ForwardingState};
use crate::scenario::Setup;
use crate::strategy::{DirectRule, Guarantee, Lie, Method, Planner, Strategy, custom};
use crate::work::Progress;

/// Colluders with a strategy.
pub struct Attack<'a> {
    pub graph: &'a Graph,
    pub colluders: Colluders,
    pub setup: &'a Setup<Node>,
}

impl<'a> Attack<'a> {
    pub fn new(graph: &'a Graph, setup: &'a Setup<Node>) -> Self {
        let colluders = Colluders::new(graph, setup.colluders.iter().copied());
        Self { graph, colluders: colluders.knowing(setup.known_monitors()), setup }
    }

    /// The strategy under any lies that the user typed.
    pub(super) fn base(&self) -> Strategy {
        match self.setup.strategy {
            Strategy::Custom => self.setup.base.unwrap_or(Strategy::Honest),
            other => other,
        }
    }

    pub(super) fn lies(&self) -> &[Lie<Node>] {
        if self.setup.strategy == Strategy::Custom { &self.setup.lies } else { &[] }
    }

    /// The targets of the lies that the user typed.
    pub fn lied_about(&self) -> BTreeSet<Node> {
        self.lies().iter().map(|lie| lie.target).collect()
    }

    /// Whether the colluders act just as honest nodes do.
    pub fn tells_truth_about(&self, target: Node) -> bool {
        let is_honest = self.base() == Strategy::Honest && self.lies().iter().all(|lie| lie.target != target);
        is_honest || self.colluders.has(target)
    }

    /// A target on the way to which some message can revisit a node, if there is one.
    pub async fn looping_target(&self, progress: &Progress) -> Option<Node> {
        let is_loop_free = self.base().definition().guarantee == Guarantee::LoopFree;
        let lied_about = self.lied_about();
        let others = self.graph.nodes().filter(|_| !is_loop_free && !self.colluders.nodes().is_empty());
        let announcer = self.announcer();
        for target in lied_about.into_iter().chain(others) {
            let state = ForwardingState::by_search(self.graph, &self.colluders, &announcer.about(target));
            if state.may_loop().contains(&true) {
                return Some(target);
            }
            progress.pause().await;
        }
        None
    }

    pub(super) fn method(&self) -> Method {
        self.base().method(self.graph, &self.colluders)
    }

    /// For one target. To ask about many, keep an [`Announcer`].
    pub fn announcements(&self, target: Node) -> Announcements {
        self.announcer().about(target)
    }

    pub fn announcer(&self) -> Announcer<'_> {
        let planner = |rules| Box::new(Planner::new(self.graph, &self.colluders, rules));
        let base = match self.method() {
            Method::Planned(rules) => Base::Plan(planner(rules)),
            Method::Direct(rule) => {
                rule.plan_rules(self.graph).map_or(Base::Rule(rule), |rules| Base::Plan(planner(rules)))
            }
        };
        Announcer { attack: self, base }
    }

    /// All pairs, on the default budget.
    pub async fn count_all(&self, progress: &Progress) -> Counted {
        self.count(TargetShare::WHOLE, planned::DEFAULT_BUDGET, progress, None).await
    }

    /// Only direct rules can be split: for exit plans `share` must be the whole.
    /// A search for an optimum spends up to `budget` steps.
    pub async fn count(
        &self,
        share: TargetShare,
        budget: u64,
        progress: &Progress,
        observer: Option<&dyn Observer>,
    ) -> Counted {
        let Self { graph, colluders, setup } = self;
        let mut result = match self.method() {
            Method::Planned(rules) => {
                planned::count(graph, colluders, rules, budget, progress, observer).await
            }
            Method::Direct(rule) => {
                let counts = match observer.filter(|_| !colluders.nodes().is_empty()) {
                    Some(observer) => {
                        count_with_estimates((graph, colluders, rule), share, progress, observer).await
                    }
                    None => interception::count(graph, colluders, rule, share, progress).await,
                };
                // Where the kernel's strategy stands for an optimum, it is a proven one.
                let optimum = counts.intercepted();
                Counted::new(counts, Some(optimum), 0)
            }
        };
        if !setup.strategy.is_optimum() {
            result = result.without_bound();
        }
        let announcer = LazyCell::new(|| self.announcer());
        for target in self.lied_about() {
            let base = announcer.without_custom_lies(target, result.effort);
            let counted = ForwardingState::new(graph, colluders, &base);
            let actual =
                ForwardingState::new(graph, colluders, &custom::apply(graph, colluders, self.lies(), base));
            result = result.amended(|counts| counts.replace(graph, &counted, &actual));
            progress.pause().await;
        }
        result
    }
}

/// An attack's announcements target by target, with what does not depend on the target prepared once.
pub struct Announcer<'a> {
    attack: &'a Attack<'a>,
    base: Base<'a>,
}

enum Base<'a> {
    Rule(DirectRule),
    Plan(Box<Planner<'a>>),
}

impl Announcer<'_> {
    pub fn about(&self, target: Node) -> Announcements {
        let Attack { graph, colluders, setup } = self.attack;
        custom::apply(graph, colluders, self.attack.lies(), self.without_custom_lies(target, setup.effort))
    }

    pub(super) fn without_custom_lies(&self, target: Node, effort: u64) -> Announcements {
        let Attack { graph, colluders, .. } = self.attack;
        match &self.base {
            Base::Rule(rule) => rule.announcements(graph, colluders, target),
            Base::Plan(_) if colluders.has(target) => {
                DirectRule::Honest.announcements(graph, colluders, target)
            }
            Base::Plan(planner) => planner.announcements(target, effort),
        }
    }
}
