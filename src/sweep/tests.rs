use crate::scenario::{Experiment, Pick};
use crate::strategy::Strategy::{Honest, Independent, RhoStar};
use crate::work::{Progress, block_on};

#[test]
fn synthetic_graphs_come_near_the_known_figures() {
    let known = [
        [4, 18, 20, 21, 56, 72, 38, 76, 92],
        [3, 9, 9, 15, 32, 33, 30, 52, 55],
        [5, 29, 32, 20, 72, 83, 36, 88, 95],
    ];
    for (recipe, percents) in super::PAPER_GRAPHS.into_iter().zip(known) {
        let graphs: Vec<_> = (0..100).map(|seed| recipe.generate(seed).unwrap().graph).collect();
        let sizes = [1, 5, 10].map(|percent| graphs[0].node_count() * percent / 100).to_vec();
        let strategies = vec![Honest, Independent, RhoStar];
        let sweep = Experiment {
            picks: vec![Pick::Random],
            sizes,
            strategies,
            trials: 100,
            seed: 1,
            log: false,
            paper: None,
        };
        let draws = sweep.draws(&graphs[0], Default::default()).unwrap();
        let trials: Vec<_> = graphs
            .iter()
            .zip(draws)
            .map(|(graph, draw)| {
                block_on(sweep.run(graph, &Default::default(), draw, None, &Progress::silent()))
            })
            .collect();
        for (point, percent) in sweep.summarise(&trials).iter().zip(percents) {
            assert!((100.0 * point.mean - f64::from(percent)).abs() <= 5.0, "{recipe:?}: {point:?}");
        }
    }
}
