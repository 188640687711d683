//! One AS's configuration for BIRD 2.

use super::{BgpLab, NARROWER_PREFIX, PREFIX};
use crate::graph::{Node, Relationship};
use crate::lab::{label, link_address};
use crate::routing::policy::{Check, Role};

/// From the range for private use (RFC 6996).
fn as_number(node: Node) -> usize {
    65001 + node
}

/// A set in a path mask. `None` if it would be empty, which BIRD does not allow.
fn as_set(nodes: impl Iterator<Item = Node>) -> Option<String> {
    let numbers: Vec<String> = nodes.map(|node| as_number(node).to_string()).collect();
    (!numbers.is_empty()).then(|| format!("[{}]", numbers.join(", ")))
}

impl BgpLab<'_> {
    pub(super) fn configuration(&self, router: Node) -> String {
        let is_validator = self.routes.roles.of[router] == Role::Validator && router != self.routes.target;
        let (role, own_routes) = match () {
            () if router == self.routes.target => {
                ("the target", format!("protocol static {{\n  ipv4;\n  route {PREFIX} blackhole;\n}}\n\n"))
            }
            () if self.is_liar(router) => ("a liar", self.lie(router)),
            () if is_validator => ("a validator", self.validation(router)),
            () => ("an ordinary AS", String::new()),
        };
        let sessions: String = self
            .hierarchy
            .neighbours(router)
            .map(|neighbour| self.session(router, neighbour, is_validator))
            .collect();
        format!(
            "# {name}, AS {number}: {role}.

# Of equally good routes, BIRD takes the one from the lowest router id.
router id 10.0.0.{id};

protocol device {{
}}

protocol kernel {{
  ipv4 {{ export all; }};
}}

{own_routes}{sessions}",
            name = self.named(router),
            number = as_number(router),
            id = self.hierarchy.rank[router] + 1,
        )
    }

    /// The address that `far` has on its link or tunnel to `near`.
    fn address_of(&self, far: Node, near: Node) -> String {
        let link = self.links.iter().position(|&ends| ends == (near.min(far), near.max(far)));
        link_address(link.expect("the two are linked"), far > near)
    }

    fn session(
        &self,
        router: Node,
        (neighbour, relationship): (Node, Relationship),
        is_validator: bool,
    ) -> String {
        let preference = 300 - 100 * relationship as usize;
        let import = match () {
            () if router == self.routes.target || self.is_liar(router) && !self.is_narrower() => {
                "none".to_owned()
            }
            () if is_validator => {
                format!("filter {{ if !is_valid() then reject; bgp_local_pref = {preference}; accept; }}")
            }
            () => format!("filter {{ bgp_local_pref = {preference}; accept; }}"),
        };
        let export = match relationship {
            Relationship::Customer => "all",
            Relationship::Peer | Relationship::Provider => {
                "where source = RTS_STATIC || bgp_local_pref = 300"
            }
        };
        // If both ends of a session called, their connections could collide and cost seconds.
        let opening =
            if router < neighbour { "passive on;" } else { "connect delay time 1;\n  connect retry time 1;" };
        format!(
            "# {name} is a {kind}.
protocol bgp to_{label} {{
  local {own} as {own_number};
  neighbor {other} as {other_number};
  {opening}
  ipv4 {{
    next hop self;
    import {import};
    export {export};
  }};
}}

",
            name = self.named(neighbour),
            kind = relationship.name(),
            label = label(neighbour),
            own = self.address_of(router, neighbour),
            own_number = as_number(router),
            other = self.address_of(neighbour, router),
            other_number = as_number(neighbour),
        )
    }

    /// A static route that carries the claimed path, and leads to where messages really go.
    fn lie(&self, liar: Node) -> String {
        let prefix = if self.is_narrower() { NARROWER_PREFIX } else { PREFIX };
        let next = self.routes.forwards_to(liar);
        let (way, words) = match next {
            Some(next) => (
                format!("via {}", self.address_of(next, liar)),
                format!("Messages go on to {}", self.named(next)),
            ),
            None => ("blackhole".to_owned(), "Messages end here".to_owned()),
        };
        let claimed = self.routes.lies.iter().flat_map(|lies| lies.claimed.iter().rev());
        let path: String =
            claimed.map(|&node| format!(" bgp_path.prepend({});", as_number(node as Node))).collect();
        let path = if path.is_empty() { path } else { format!(" {{{path} }}") };
        format!(
            "# The lie, to which BGP adds this AS. {words}.\nprotocol static {{\n  ipv4;\n  route {prefix} {way}{path};\n}}\n\n"
        )
    }

    /// The function `is_valid`, which holds a route against true records of the whole network.
    fn validation(&self, validator: Node) -> String {
        let (graph, check) = (&self.scenario.network.graph, self.routes.roles.check);
        let mut tests = String::new();
        if check >= Check::Links {
            tests += &format!(
                "  whole = prepend(bgp_path, {});\n  # Links that do not exist.\n",
                as_number(validator)
            );
            for node in self.nodes() {
                let strangers =
                    as_set(self.nodes().filter(|&other| other != node && !graph.has_link(node, other)));
                tests.extend(strangers.map(|set| {
                    format!("  if whole ~ [= * {} {set} * =] then return false;\n", as_number(node))
                }));
            }
        }
        if check >= Check::Policy {
            tests += "  # An AS between two that do not pay it.\n";
            for node in self.nodes() {
                let unpaying = as_set(self.hierarchy.peers.of(node).chain(self.hierarchy.providers.of(node)));
                tests.extend(unpaying.map(|set| {
                    format!("  if whole ~ [= * {set} {} {set} * =] then return false;\n", as_number(node))
                }));
            }
        }
        format!(
            "roa4 table origins;

protocol static {{
  roa4 {{ table origins; }};
  route {PREFIX} max 24 as {origin};
}}

function is_valid()
bgppath whole;
{{
{tests}  return roa_check(origins, net, bgp_path.last) = ROA_VALID;
}}

",
            origin = as_number(self.routes.target)
        )
    }
}
