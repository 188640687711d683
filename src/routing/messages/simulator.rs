//! Every router's table, and the things that can happen to it. Each of them gives one step of the record.

use std::borrow::Cow;

use super::{Entry, MessageRules};
use crate::graph::{AdjacencyLists, Cost, Distance, Graph, Node, UNREACHABLE};
use crate::routing::forwarding::best_next_hops;
use crate::routing::record::Message;
use crate::routing::{
    Announcements, Change, Colluders, Event, ForwardingState, Offer, Reception, Step, Update, Watch,
};

/// Who sends in a step.
#[derive(Clone, Copy)]
pub enum Senders {
    One(Node),
    /// Everyone at once. After that, routes that are too old are withdrawn.
    All,
}

/// The routers of a network, between two events. Memory is quadratic in their number.
pub struct MessageSimulator<'a> {
    /// The links that work now.
    pub graph: Cow<'a, Graph>,
    pub rules: MessageRules,
    /// An offer of this distance or more counts as infinity.
    pub infinity: Distance,
    colluders: &'a Colluders,
    /// For each target, what the colluders announce about it. `None` if they treat it as honest routers do.
    lies: Vec<Option<Announcements>>,
    /// For each router, its entry for each target.
    entries: Vec<Entry>,
    is_up: Vec<bool>,
    /// Whether the liars' planned next hops still apply. They do until a link changes or a router crashes.
    is_as_planned: bool,
}

impl<'a> MessageSimulator<'a> {
    /// A network whose routers have yet to [start](Self::start).
    pub fn new(
        graph: &'a Graph,
        colluders: &'a Colluders,
        lies: Vec<Option<Announcements>>,
        rules: MessageRules,
        infinity: Distance,
    ) -> Self {
        Self {
            entries: vec![Entry::Unknown; graph.node_count().pow(2)],
            is_up: vec![true; graph.node_count()],
            graph: Cow::Borrowed(graph),
            is_as_planned: true,
            rules,
            infinity,
            colluders,
            lies,
        }
    }

    pub fn entry(&self, router: Node, target: Node) -> Entry {
        self.entries[router * self.is_up.len() + target]
    }

    /// All entries, router after router.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn is_up(&self, router: Node) -> bool {
        self.is_up[router]
    }

    /// What `router` plans to announce about `target`, if it lies about it.
    pub fn lie_of(&self, router: Node, target: Node) -> Option<&Announcements> {
        self.lies[target].as_ref().filter(|_| self.colluders.has(router))
    }

    /// Switches all routers on. Each knows only itself, and a liar also its lies.
    pub fn start(&mut self) -> Step {
        self.rewrite(Event::Start, self.graph.nodes(), |network, router, target| {
            network.first_entry(router, target)
        })
    }

    pub fn restart(&mut self, router: Node) -> Step {
        self.is_up[router] = true;
        self.rewrite(Event::Restart(router), [router], |network, _, target| {
            network.first_entry(router, target)
        })
    }

    pub fn crash(&mut self, router: Node) -> Step {
        (self.is_up[router], self.is_as_planned) = (false, false);
        self.rewrite(Event::Crash(router), [router], |_, _, _| Entry::Unknown)
    }

    /// Changes a link. If it fails and that is not `silent`, its ends withdraw the routes that used it.
    pub fn change_link(&mut self, change: &Change<Node>, silent: bool) -> Step {
        (self.graph, self.is_as_planned) = (Cow::Owned(change.applied_to(&self.graph)), false);
        let [a, b] = change.link;
        let ends = [a.min(b), a.max(b)].into_iter().filter(|_| change.cost.is_none() && !silent);
        self.rewrite(Event::LinkChange, ends, |network, router, target| {
            let entry = network.entry(router, target);
            if entry.route().1 == Some(a + b - router) { Entry::Withdrawn } else { entry }
        })
    }

    /// Makes every learned route one round older.
    pub fn age(&mut self) {
        for entry in &mut self.entries {
            if let Entry::Learned { age, .. } = entry {
                *age += 1;
            }
        }
    }

    /// Withdraws the routes that have had no news for as long as the timeout.
    pub fn expire(&mut self) -> Step {
        self.rewrite(Event::Timeout, self.graph.nodes(), |network, router, target| {
            network.entry(router, target).unless_expired(&network.rules)
        })
    }

    /// Lets routers send their vectors to their neighbours. `is_lost` is asked about each sender and receiver, by
    /// receiver and then by sender.
    pub fn send(
        &mut self,
        event: Event,
        senders: Senders,
        mut is_lost: impl FnMut(Node, Node) -> bool,
        watch: Watch,
    ) -> Step {
        let count = self.is_up.len();
        let (sending, receivers): (_, Vec<Node>) = match senders {
            Senders::One(router) => (router..router + 1, self.graph.neighbours(router).collect()),
            Senders::All => (self.graph.nodes(), self.graph.nodes().collect()),
        };
        // All vectors are written before any is read.
        let vectors = self.entries[sending.start * count..sending.end * count].to_vec();
        let (mut step, mut heard) = (Step { event, messages: Vec::new(), updates: Vec::new() }, Vec::new());
        for to in receivers {
            let links = self.graph.arcs(to).filter(|&(from, _)| sending.contains(&from) && self.is_up[from]);
            let links: Vec<(Node, Cost, bool)> =
                links.map(|(from, cost)| (from, cost, !is_lost(from, to) && self.is_up[to])).collect();
            for target in 0..count {
                let offer = |network: &Self, &(from, cost, _): &(Node, Cost, bool)| {
                    network.offer(vectors[(from - sending.start) * count + target], [from, to], cost, target)
                };
                heard.clear();
                heard.extend(
                    links.iter().filter(|&&(_, _, arrives)| arrives).filter_map(|link| offer(self, link)),
                );
                let (mut entry, taken) = self.entry(to, target).after_hearing(&heard);
                if matches!(senders, Senders::All) {
                    entry = entry.unless_expired(&self.rules);
                }
                let update = self.set(to, target, entry, taken);
                if watch.wants(to, target, step.messages.len()) {
                    step.messages.extend(links.iter().filter_map(|link @ &(from, _, arrives)| {
                        let reception = match taken {
                            _ if !arrives => Reception::Lost,
                            _ if self.lie_of(to, target).is_some() => Reception::Ignored,
                            Some(taken) if taken.from == from && update.is_some() => Reception::Taken,
                            _ => Reception::Heard,
                        };
                        Some(Message { to, target, offer: offer(self, link)?, reception })
                    }));
                }
                step.updates.extend(update);
            }
        }
        step
    }

    /// What a vector says about `target`, given its sender's `entry` for that. `None` if it says nothing.
    #[inline]
    fn offer(&self, entry: Entry, [from, to]: [Node; 2], cost: Cost, target: Node) -> Option<Offer> {
        let (says, is_poisoned) = match self.lie_of(from, target) {
            Some(lie) => (Some(lie.announcement(from, to)).filter(|&says| says != UNREACHABLE)?, false),
            None => entry.said_to(to, &self.rules)?,
        };
        Some(Offer { is_poisoned, ..Offer::new(from, says, cost, self.infinity) })
    }

    fn first_entry(&self, router: Node, target: Node) -> Entry {
        match self.lie_of(router, target) {
            Some(lie) => Entry::Fixed(lie.least(&self.graph, self.colluders, router)),
            None if router == target => Entry::Fixed(0),
            None => Entry::Unknown,
        }
    }

    /// A step in which nothing is sent, and each entry of `routers` becomes what `new_entry` says.
    fn rewrite(
        &mut self,
        event: Event,
        routers: impl IntoIterator<Item = Node>,
        new_entry: impl Fn(&Self, Node, Node) -> Entry,
    ) -> Step {
        let mut updates = Vec::new();
        for router in routers {
            for target in self.graph.nodes() {
                updates.extend(self.set(router, target, new_entry(self, router, target), None));
            }
        }
        Step { event, messages: Vec::new(), updates }
    }

    /// Stores an entry, and returns the update if its route has changed.
    #[inline]
    fn set(&mut self, node: Node, target: Node, entry: Entry, cause: Option<Offer>) -> Option<Update> {
        let old = std::mem::replace(&mut self.entries[node * self.is_up.len() + target], entry);
        (old.route() != entry.route()).then(|| Update {
            node,
            target,
            before: old.recorded(),
            after: entry.recorded(),
            cause,
        })
    }

    /// The next hop in each router's table for `target`. Liars forward as they planned until a link changes or a
    /// router crashes, and from then on as well as possible.
    pub fn next_hops(&self, target: Node) -> Vec<Option<Node>> {
        let mut hops: Vec<_> =
            self.graph.nodes().map(|router| self.entry(router, target).route().1).collect();
        let Some(lie) = &self.lies[target] else { return hops };
        let running = self.colluders.nodes().iter().copied().filter(|&liar| self.is_up[liar]);
        if self.is_as_planned {
            running.for_each(|liar| hops[liar] = lie.next_hop[liar]);
        } else {
            let liars = Colluders::new(&self.graph, running);
            best_next_hops(&self.graph, &liars, &self.forwarding(target, &hops), &mut hops);
        }
        hops
    }

    /// Where messages to `target` would go by these `next_hops`. A route over a link that has failed leads nowhere,
    /// and neither does one to a router that has crashed.
    pub fn forwarding(&self, target: Node, next_hops: &[Option<Node>]) -> ForwardingState {
        let hop = |router: Node| {
            let next = next_hops[router].filter(|&next| self.is_up[next])?;
            Some((next, self.graph.cost(router, next)?))
        };
        let belief = |router: Node| match self.lie_of(router, target) {
            Some(_) => UNREACHABLE,
            None => self.entry(router, target).route().0,
        };
        let hops = AdjacencyLists::from_costed(self.graph.has_costs(), self.graph.nodes().map(hop));
        ForwardingState::from_next_hops(
            target,
            self.graph.nodes().map(belief).collect(),
            hops,
            self.colluders,
        )
    }

    /// The true distances to `target`, over the links and routers that work now.
    pub fn true_distances(&self, target: Node) -> Vec<Distance> {
        let start = Some(target).filter(|&target| self.is_up[target]);
        crate::graph::distances(self.graph.adjacency(), start, |router| self.is_up[router])
    }
}
