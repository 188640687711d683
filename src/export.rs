//! An export, with the results that its format has room for.

use crate::formats::Export;
use crate::formats::size::{SizeError, check_bytes, check_counts};
use crate::interception::{DEFAULT_BUDGET, Precision};
use crate::scenario::Scenario;
use crate::solve::count;
use crate::work::Progress;

pub struct Exported {
    pub text: String,
    /// Of the results in the text, if it has any.
    pub precision: Option<Precision>,
}

/// Refuses to write a scenario file that could not be opened.
pub async fn export(scenario: &Scenario, format: Export, progress: &Progress) -> Result<Exported, SizeError> {
    let (graph, attack) = (&scenario.network.graph, &scenario.setup.attack);
    check_counts(graph.node_count(), graph.link_count())?;
    let has_results = format == Export::Results || format.holds_results() && !attack.colluders.is_empty();
    let counted = if has_results { Some(count(graph, attack, DEFAULT_BUDGET, progress).await) } else { None };
    let text = format.write(scenario, counted.as_ref());
    if format == Export::Scenario {
        check_bytes(text.len() as u64)?;
    }
    Ok(Exported { text, precision: counted.map(|counted| counted.counts().1.of_other_figures()) })
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::{Export, Progress, Scenario, count};
    use crate::graph::Recipe;
    use crate::interception::Counted;
    use crate::work::block_on;

    #[test]
    fn every_format_with_results_marks_each_node_of_an_unproven_optimum() {
        let ring = Scenario::generated(Recipe::Ring { nodes: 5 }, 1).unwrap();
        let exact = block_on(count(&ring.network.graph, &ring.setup.attack, 0, &Progress::silent()));
        let unproven = Counted::new(exact.counts().0.clone(), Some(1), exact.effort);
        for format in [Export::Results, Export::Graphml, Export::Gml, Export::Dot] {
            let marks = |counted| format.write(&ring, Some(counted)).matches("unproven").count();
            assert_eq!((marks(&exact), marks(&unproven)), (0, 5), "{format:?}");
        }
    }
}
