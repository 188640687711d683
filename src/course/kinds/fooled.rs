//! Who is fooled by a lie under policy. Its point is an AS that takes the lie although the truth is no longer.

use super::paths::{Paths, path_text};
use super::{Definition, Question};
use crate::course::sheet::{Expected, Grid, GridRow, Marker, Sheet};
use crate::graph::{Graph, Node, Random};
use crate::routing::Protocol;
use crate::routing::policy::Check;
use crate::scenario::{Attack, Scenario, Setup};
use crate::strategy::Strategy;

pub const DEFINITION: Definition = Definition {
    title: "Who is fooled?",
    needs: "routing by policy, a target, and a colluder that lies about it",
    has_poison_reverse: false,
    set_up,
    sheet,
};

fn is_fooled(Paths { routes, .. }: &Paths, router: Node) -> bool {
    routes.way_after(router).into_iter().any(|node| routes.roles.colludes(node))
}

/// Every version is a hijack that leaves somebody unfooled, and has no tie.
fn set_up(graph: &Graph, _: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let [liar, target] = random.sample(graph.nodes(), 2)[..] else { return None };
    let attack = Attack { protocol: Protocol::Policy, ..Attack::new(&[liar], Strategy::Hijack, &[]) };
    let paths = Paths::new(graph, &attack, target)?;
    let is_won_by_money = |router: Node| {
        let [lie, truth] = [paths.routes.way_after(router), paths.routes.way_before(router)];
        is_fooled(&paths, router) && !truth.contains(&liar) && lie.len() >= truth.len()
    };
    let has_point =
        paths.choosers().any(is_won_by_money) && !paths.choosers().all(|router| is_fooled(&paths, router));
    let mut setup = Setup { attack, ..Setup::default() };
    setup.view.target = Some(target);
    (has_point && !paths.has_ties()).then_some(setup)
}

fn sheet(scenario @ Scenario { network, setup }: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (names, target) = (&network.names, setup.view.target?);
    let paths = Paths::new(&network.graph, &setup.attack, target)?;
    let (lies, roles, t) = (paths.routes.lies.as_ref()?, &paths.routes.roles, &names[target]);
    let prefix = match lies.is_narrower {
        true => {
            format!("a narrower part of {t}'s prefix, which goes before the whole wherever it is accepted")
        }
        false => format!("{t}'s prefix"),
    };
    let claim = |&liar: &Node| match lies.claimed[..] {
        [] => format!("{} tells all its neighbours that it owns {prefix}.", names[liar]),
        _ => format!(
            "{} tells all its neighbours the path {} for {prefix}.",
            names[liar],
            path_text(&lies.path_of(liar), names)
        ),
    };
    let mut facts: Vec<String> = roles.colluders.iter().map(claim).collect();
    if !roles.validators.is_empty() {
        let validators = Vec::from_iter(roles.validators.iter().map(|&node| &*names[node])).join(", ");
        let further = match roles.check {
            Check::Origin => "",
            Check::Links => ", or has a link that does not exist",
            Check::Policy => ", or has a link that does not exist, or was passed on against the rules",
        };
        facts.push(format!("The validators, {validators}, ignore a route that does not end in {t}, or is for a narrower prefix{further}."));
    }
    facts.push(format!("Once the routes have settled, give each other AS's next hop for {t}. Is it fooled, so that its messages go to a liar?"));
    let mut prompt = paths.rules_in_words(scenario);
    prompt.push(facts.join(" "));
    let row = |router: Node| {
        let next_hop = paths.next_hop_cell(router, names, marker);
        let expected =
            Expected { key: is_fooled(&paths, router), follows: None, working: paths.working(router, names) };
        let fooled = marker.yes_or_no(format!("{} is fooled", names[router]), expected);
        GridRow { label: names[router].clone(), cells: vec![next_hop, fooled] }
    };
    let columns = ["AS", "next hop", "fooled?"].map(str::to_owned).into();
    Some(Sheet {
        title: String::new(),
        prompt,
        grids: vec![Grid { columns, rows: paths.choosers().map(row).collect() }],
    })
}
