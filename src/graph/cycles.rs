//! The arcs of a directed graph that lie on a cycle.

use super::Node;

const UNSEEN: u32 = u32::MAX;

/// Of the arcs that can be reached from `roots`, those within a strongly connected component.
/// Gabow's path-based algorithm, without recursion. O(nodes + the arcs reached).
pub fn arcs_on_cycles<'a>(
    nodes: usize,
    roots: &[Node],
    successors: impl Fn(Node) -> &'a [u32],
) -> Vec<(Node, Node)> {
    // Each node's place in `open`, and whether its component is complete.
    let (mut place, mut is_closed) = (vec![UNSEEN; nodes], vec![false; nodes]);
    let (mut open, mut component_starts, mut arcs) = (Vec::new(), Vec::<u32>::new(), Vec::new());
    for &root in roots {
        let mut path = if place[root] == UNSEEN { vec![(root, 0)] } else { Vec::new() };
        while let Some((node, followed)) = path.pop() {
            if followed == 0 {
                place[node] = open.len() as u32;
                component_starts.push(place[node]);
                open.push(node);
            }
            if let Some(&next) = successors(node).get(followed) {
                let next = next as Node;
                path.push((node, followed + 1));
                if place[next] == UNSEEN {
                    path.push((next, 0));
                } else if !is_closed[next] {
                    while component_starts.pop_if(|start| *start > place[next]).is_some() {}
                }
            } else if component_starts.pop_if(|start| *start == place[node]).is_some() {
                let members = open.split_off(place[node] as usize);
                for &member in &members {
                    let inside = successors(member).iter().filter(|&&next| !is_closed[next as Node]);
                    arcs.extend(inside.map(|&next| (member, next as Node)));
                }
                members.into_iter().for_each(|member| is_closed[member] = true);
            }
        }
    }
    arcs
}
