//! The public Rust interface, used as another crate uses it.
#![cfg(not(target_arch = "wasm32"))]

use waylay::{Error, Network, Precision, SelectionGoal, Strategy, StudyError, Sweep};

const ARPANET: &[u8] = include_bytes!("../www/src/gallery/arpanet-1972.json");

#[test]
fn the_routes_to_each_target_add_up_to_the_count() -> Result<(), Error> {
    let network = Network::read(ARPANET)?;
    for strategy in [Strategy::Honest, Strategy::RhoStar, Strategy::OptimalNonuniform] {
        let attack = network.attack(["UTAH", "MIT", "ETAC"], strategy)?;
        let mut intercepted = 0;
        for target in network.nodes() {
            let routes = attack.routes_to(target)?;
            for source in network.nodes() {
                intercepted += u64::from(routes.is_intercepted(source)?);
            }
        }
        assert_eq!((intercepted, Precision::Exact), (attack.count().intercepted, attack.count().precision));
        assert_eq!(waylay::analyze(ARPANET, "UTAH,MIT,ETAC", strategy).unwrap(), attack.count());
    }
    Ok(())
}

#[test]
fn a_lone_node_has_no_route_and_is_not_intercepted() -> Result<(), Error> {
    let network = Network::builder().link("a", "b").link("b", "a").node("c").build()?;
    assert_eq!(network.links().collect::<Vec<_>>(), [("a", "b")]);
    let routes = network.attack(["b"], Strategy::RhoStar)?.routes_to("a")?;
    assert_eq!(
        (routes.belief("c")?, routes.next_hops("c")?, routes.is_intercepted("c")?),
        (None, vec![], false)
    );
    Ok(())
}

#[test]
fn errors_can_be_told_apart() -> Result<(), Error> {
    let network = Network::builder().link("a", "b").build()?;
    assert!(matches!(Network::read(b""), Err(Error::Read(_))));
    assert!(matches!(Network::builder().node("").build(), Err(Error::EmptyName)));
    assert!(matches!(network.attack(["z"], Strategy::Honest), Err(Error::UnknownNode(name)) if name == "z"));
    assert!(matches!(
        network.sweep(&Sweep::by_degree([3])),
        Err(Error::Study(StudyError::TooManyColluders { asked: 3, nodes: 2 }))
    ));
    assert!(matches!(
        network.choose(SelectionGoal::Fraction(1.5), Strategy::Honest),
        Err(Error::Study(StudyError::FractionOutOfRange(_)))
    ));
    Ok(())
}
