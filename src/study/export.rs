//! An export, with the results that it has room for.

use super::Attack;
use crate::formats::Export;
use crate::scenario::Scenario;
use crate::work::Progress;

pub async fn export(scenario: &Scenario, format: Export, progress: &Progress) -> String {
    let has_results =
        format == Export::Results || format.holds_results() && !scenario.setup.colluders.is_empty();
    let counted = if has_results {
        Some(Attack::new(&scenario.network.graph, &scenario.setup).count_all(progress).await)
    } else {
        None
    };
    format.write(scenario, counted.as_ref())
}
