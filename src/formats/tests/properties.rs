//! What holds for any scenario, and for any damage to a file.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::{FILES, FILES_WITH_COSTS, LABS, bzip2, cases, costed_shape, gzip, shape, zip};
use crate::formats::{Export, ReadOptions, link, read, typed};
use crate::graph::{Network, Random};
use crate::scenario::{Attack, Scenario, Setup};
use crate::testing::{samples, seeded};

fn scenarios() -> impl Strategy<Value = Scenario> {
    let name =
        prop_oneof!["\\PC{1,6}", "[-\"'\\\\&#;,<>=@ {}nN01]{1,5}", "source|target|graph|node|&amp;|\\\\N"];
    (samples(8, 3), proptest::collection::vec(name, 8)).prop_map(|(sample, wanted)| {
        let (graph, _) = sample.build();
        let mut names: Vec<String> = Vec::new();
        for (node, name) in graph.nodes().zip(wanted) {
            names.push(if names.contains(&name) || name.trim().is_empty() {
                format!("stand-in {node}")
            } else {
                name
            });
        }
        let positions = graph.nodes().map(|node| Some([node as f64 / 3.0, -1e-7 * node as f64])).collect();
        let colluders = BTreeSet::from_iter(sample.colluders).into_iter().collect();
        Scenario {
            network: Network { graph, names, positions },
            setup: Setup { attack: Attack { colluders, ..Attack::default() }, ..Setup::default() },
        }
    })
}

fn mutated(mut bytes: Vec<u8>, random: &mut Random) -> Vec<u8> {
    const PIECES: [&str; 14] =
        ["\"", "[", "]", "{", "}", "<", ">", "\n", ",", "-", "\\", "é", "99999999999999999999", "1e308"];
    for _ in 0..=random.below(4) {
        let at = random.below(bytes.len() + 1);
        let end = (at + random.below(12)).min(bytes.len());
        match random.below(5) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(at..end)),
            2 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
            3 => drop(bytes.splice(at..at, PIECES[random.below(PIECES.len())].bytes())),
            _ => drop(bytes.splice(at..(at + 1).min(end), [random.below(256) as u8])),
        }
    }
    bytes
}

#[test]
fn cut_or_mutated_files_never_panic() {
    let mut random = Random::new(1);
    let mut outcomes = [0; 2];
    let without_costs = cases(FILES).map(|(_, text)| (text, ReadOptions::default(), 600));
    let with_costs = cases(FILES_WITH_COSTS)
        .chain(cases(LABS))
        .map(|(_, text)| (text, ReadOptions::default().costs(), 150));
    for (text, options, tries) in without_costs.chain(with_costs) {
        let plain = text.as_bytes();
        for (original, tries) in [
            (plain.to_vec(), tries),
            (gzip(plain), tries / 30),
            (bzip2(plain), tries / 60),
            (zip(&[("a", plain)]), tries / 15),
        ] {
            for _ in 0..tries {
                let bytes = mutated(original.clone(), &mut random);
                drop(typed::read(&String::from_utf8_lossy(&bytes)));
                outcomes[usize::from(read(&bytes, &options).is_ok())] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn exports_read_back(scenario in scenarios()) {
        for format in [Export::Scenario, Export::EdgeList, Export::Graphml, Export::Gml, Export::Dot] {
            let text = format.write(&scenario, None);
            let (back, _) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
            prop_assert_eq!(shape(&back.network), shape(&scenario.network), "{}", text);
            let (costed, _) = read(text.as_bytes(), &ReadOptions::default().costs()).unwrap();
            prop_assert_eq!(costed_shape(&costed.network), costed_shape(&scenario.network), "{}", text);
            if format != Export::EdgeList {
                prop_assert_eq!((&back.network.positions, &back.setup.attack.colluders), (&scenario.network.positions, &scenario.setup.attack.colluders));
            }
        }
        prop_assert_eq!(costed_shape(&typed::reread(&typed::write(&scenario.network), &scenario.network).unwrap().0), costed_shape(&scenario.network));
    }

    #[test]
    fn a_link_opens_whole_or_not_at_all(scenario in scenarios(), seed: u64) {
        let code = link::encode(&scenario);
        let whole = Export::Scenario.write(&scenario, None);
        prop_assert_eq!(&Export::Scenario.write(&link::decode(&code).unwrap(), None), &whole);
        let mut random = Random::new(seed);
        prop_assert!(link::decode(&code[..random.below(code.len())]).unwrap_err().to_string().contains("cut short"));
        if let Ok(opened) = link::decode(&String::from_utf8_lossy(&mutated(code.into_bytes(), &mut random))) {
            prop_assert_eq!(Export::Scenario.write(&opened, None), whole);
        }
    }
}
