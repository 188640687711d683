//! A 95 % confidence interval for the mean of skewed fractions.

/// Student's interval, stretched on the side of the long tail. `values` are fractions from 0 to 1.
///
/// A few hubs carry most of the mean. A sample that misses them has both a low mean and a low variance, so Student's
/// interval alone would end too low. Each end is therefore moved out by the first Cornish–Fisher correction for
/// skewness, which fades as the sample grows. Such a sample also understates the skewness. So the correction is
/// doubled, and the skewness is taken to be at least what the mean and variance imply for values between 0 and 1.
/// `docs/experiments.md` has an example, and the measured coverage.
pub fn mean_interval(values: &[f64]) -> [f64; 2] {
    if values.len() < 2 {
        return [0.0, 1.0];
    }
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    let offsets = values.iter().map(|value| value - mean);
    let variance = offsets.clone().map(|offset| offset * offset).sum::<f64>() / (count - 1.0);
    if variance == 0.0 {
        return [mean; 2];
    }
    let deviation = variance.sqrt();
    let observed =
        offsets.map(|offset| offset * offset * offset).sum::<f64>() / count / (variance * deviation);
    // One and a half times the skewness of the beta distribution with this mean and variance.
    let implied = 3.0 * (1.0 - 2.0 * mean) * deviation / (mean * (1.0 - mean) + variance);

    let t = student_t(values.len() - 1);
    let margin = |skewness: f64| {
        let stretch = skewness.max(0.0) * (2.0 * t * t + 1.0) / (3.0 * count.sqrt());
        (t + stretch) * deviation / count.sqrt()
    };
    [mean - margin(-observed.min(implied)), mean + margin(observed.max(implied))]
        .map(|end| end.clamp(0.0, 1.0))
}

/// The 97.5th percentile of Student's t: a table, then a series in the degrees of freedom.
fn student_t(freedom: usize) -> f64 {
    let inverse = 1.0 / freedom as f64;
    let series = 1.96 + inverse * (2.372 + inverse * (2.823 + inverse * 2.556));
    [12.706, 4.303, 3.182, 2.776].get(freedom - 1).copied().unwrap_or(series)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::mean_interval;
    use crate::graph::{Random, Recipe};
    use crate::scenario::Attack;
    use crate::solve::count;
    use crate::strategy::Strategy;
    use crate::work::{Progress, block_on};

    #[test]
    fn it_holds_the_true_mean_of_one_random_colluder_among_hubs() {
        const SWEEPS: usize = 2000;
        for recipe in
            [Recipe::Internet { nodes: 330, links: 900 }, Recipe::BarabasiAlbert { nodes: 300, m: 2 }]
        {
            let graph = recipe.generate(1).unwrap().graph;
            let taken_by = |node| {
                block_on(count(&graph, &Attack::new(&[node], Strategy::RhoStar, &[]), 0, &Progress::silent()))
                    .report()
                    .fraction()
            };
            let alone: Vec<f64> = graph.nodes().map(taken_by).collect();
            let truth = alone.iter().sum::<f64>() / alone.len() as f64;
            let mut random = Random::new(1);
            for trials in [10, 20, 50, 200] {
                let holds = |_: &usize| {
                    let draws: Vec<f64> = (0..trials).map(|_| alone[random.below(alone.len())]).collect();
                    let [low, high] = mean_interval(&draws);
                    (low..=high).contains(&truth)
                };
                let coverage = (0..SWEEPS).filter(holds).count() as f64 / SWEEPS as f64;
                assert!((0.9..0.99).contains(&coverage), "{recipe:?}, {trials} trials: {coverage}");
            }
        }
    }

    #[test]
    fn it_is_students_for_symmetric_values_and_nears_it_for_many() {
        let [low, high] = mean_interval(&[0.4, 0.5, 0.6]);
        assert!((high - 0.5 - 0.2484).abs() < 1e-4 && (0.5 - low - 0.2484).abs() < 1e-4);

        // The mean is 0.12 and the standard deviation 0.06.
        let skewed: Vec<f64> = (0..10_000).map(|index| if index % 10 == 0 { 0.3 } else { 0.1 }).collect();
        let [low, high] = mean_interval(&skewed);
        assert!((1.0..1.03).contains(&((high - low) / (2.0 * 1.96 * 0.06 / 100.0))));
    }

    #[test]
    fn the_example_in_the_docs_holds() {
        let [_, high] = mean_interval(&[0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.02, 0.02, 0.02, 0.28]);
        assert!((high - 0.262).abs() < 1e-3, "{high}");
    }

    #[test]
    fn one_value_says_nothing_and_equal_values_leave_no_margin() {
        assert_eq!(mean_interval(&[0.3]), [0.0, 1.0]);
        assert_eq!(mean_interval(&[1.0; 5]), [1.0, 1.0]);
    }
}
