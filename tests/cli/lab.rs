//! `waylay lab`, and its labs on real routers.
//!
//! A test that starts routers has `real_routers` in its name and is marked `#[ignore]`. `build.sh` runs those wherever it can.
#![cfg(unix)]

use std::collections::HashSet;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{generated, json, read_json, refusal, words};

const ABILENE: &[u8] = include_bytes!("../../www/src/gallery/abilene.json");

/// Takes itself down, also when a test fails.
struct Lab {
    folder: TempDir,
    analysis: Value,
}

impl Lab {
    fn write(scenario: &[u8], flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        json(&[&["lab", "-", "-o", folder.path().to_str().unwrap()], flags].concat(), scenario);
        Self { folder, analysis: json(&[&["analyze", "-", "--measures"], flags].concat(), scenario) }
    }

    fn run(&self, action: &str) -> Output {
        Command::new(self.folder.path().join("lab.sh")).arg(action).output().unwrap()
    }

    fn succeed(&self, action: &str) -> String {
        let Output { status, stdout, stderr } = self.run(action);
        let printed = String::from_utf8([stdout, stderr].concat()).unwrap();
        assert!(status.success(), "{action}: {printed}");
        printed
    }

    fn namespaces(&self) -> Vec<String> {
        let routers = read_json(&self.folder.path().join("routers.json"));
        routers
            .as_array()
            .unwrap()
            .iter()
            .map(|router| router["namespace"].as_str().unwrap().to_owned())
            .collect()
    }

    fn existing_namespaces(&self) -> usize {
        self.namespaces().iter().filter(|name| Path::new("/run/netns").join(name).exists()).count()
    }

    /// The lab's entries in the neighbour tables that count toward the limit which it shares with the host.
    fn learned_neighbours(&self) -> Vec<String> {
        let entries = |namespace: &String| {
            let listed = Command::new("ip")
                .args(["-n", namespace, "neighbour", "show", "nud", "all"])
                .output()
                .unwrap();
            assert!(listed.status.success());
            String::from_utf8(listed.stdout).unwrap()
        };
        let all: String = self.namespaces().iter().map(entries).collect();
        all.lines().filter(|entry| !entry.contains("PERMANENT")).map(str::to_owned).collect()
    }

    /// Builds it, holds it to the prediction, and returns how many packets did not arrive.
    fn verify(&self) -> u64 {
        let host = || ["link", "route"].map(|what| Command::new("ip").arg(what).output().unwrap().stdout);
        let before = host();
        self.succeed("up");
        let report = self.succeed("check");
        let figures = |label: &str| -> Vec<u64> {
            let line = report.lines().find(|line| line.starts_with(label)).unwrap();
            line.split(' ').filter_map(|word| word.parse().ok()).collect()
        };
        let count = |field: &str| self.analysis[field].as_u64().unwrap();
        let honest = count("nodes") - self.analysis["colluders"].as_array().unwrap().len() as u64;
        assert_eq!(figures("Routes as predicted"), [honest * (count("nodes") - 1); 2], "{report}");
        assert!(figures("Packets that passed")[0] >= count("intercepted"), "{report}");
        assert_eq!((self.existing_namespaces() as u64, host()), (count("nodes"), before));
        assert_eq!(self.learned_neighbours(), [""; 0]);
        self.succeed("down");
        assert_eq!(self.existing_namespaces(), 0);
        count("pairs") - figures("Packets arrived")[0]
    }
}

impl Drop for Lab {
    fn drop(&mut self) {
        self.run("down");
    }
}

#[test]
#[ignore = "needs root, BIRD 2 and network namespaces"]
fn real_routers_follow_loop_free_lies_with_costs_and_adjacent_colluders() {
    let costed = generated(&words("grid --rows 3 --columns 4 --random-costs 9"));
    let names = read_names(&costed);
    let colluders = [&names[1], &names[2], &names[8]].map(String::as_str).join(";");
    for strategy in ["honest", "loop-free"] {
        let lab = Lab::write(&costed, &["--colluders", &colluders, "--strategy", strategy]);
        assert_eq!(lab.verify(), 0);
    }
}

fn read_names(scenario: &[u8]) -> Vec<String> {
    let scenario: Value = serde_json::from_slice(scenario).unwrap();
    scenario["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|node| node["name"].as_str().unwrap().to_owned())
        .collect()
}

fn two_faced_lab() -> Lab {
    Lab::write(ABILENE, &["--colluders", "Kansas City,Atlanta", "--strategy", "loop-free-nonuniform"])
}

#[test]
fn a_two_faced_liar_has_several_rip_instances() {
    let lab = two_faced_lab();
    let two_faced = std::fs::read_dir(lab.folder.path().join("bird")).unwrap().filter(|file| {
        std::fs::read_to_string(file.as_ref().unwrap().path()).unwrap().contains("protocol rip rip2")
    });
    assert_eq!(two_faced.count(), 2);
}

#[test]
#[ignore = "needs root, BIRD 2 and network namespaces"]
fn real_routers_deliver_every_packet_under_two_faced_lies_without_loops() {
    assert_eq!(two_faced_lab().verify(), 0);
}

#[test]
#[ignore = "needs root, BIRD 2 and network namespaces"]
fn real_routers_lose_only_packets_that_can_loop() {
    let lab = Lab::write(ABILENE, &["--colluders", "Kansas City"]);
    assert!(lab.verify() <= lab.analysis["measures"]["looping"].as_u64().unwrap());
}

const ODD_NAMES: [&str; 5] = ["$(touch x)", "a\n}; include \"x\";", "`b`", "c", "'d\""];

/// A line whose last router traps two pairs.
fn trapping_lab() -> Lab {
    let names = ODD_NAMES;
    let scenario = json!({
        "waylay": 1, "nodes": names, "links": names.windows(2).collect::<Vec<_>>(),
        "colluders": [names[4]], "strategy": "custom",
        "lies": [{ "colluder": names[4], "target": names[0], "says": 1, "to": "c" }],
    });
    Lab::write(scenario.to_string().as_bytes(), &[])
}

#[test]
fn names_stay_text() {
    let lab = trapping_lab();
    assert_eq!(read_json(&lab.folder.path().join("routers.json"))[1]["name"], ODD_NAMES[1]);
    for file in ["README.md", "topology.txt", "predicted.txt", "bird/r1.conf", "bird/r5.conf"] {
        let text = std::fs::read_to_string(lab.folder.path().join(file)).unwrap();
        assert!(!["$(", "include \"", "`b`", "d\""].iter().any(|code| text.contains(code)), "{text}");
    }
}

#[test]
#[ignore = "needs root, BIRD 2 and network namespaces"]
fn real_routers_lose_exactly_the_pairs_that_a_custom_lie_traps() {
    let lab = trapping_lab();
    assert_eq!((&lab.analysis["lost"], lab.verify()), (&json!(2), 2));
}

#[test]
fn labs_that_differ_in_anything_have_different_namespaces() {
    let first_namespace = |network: &str, colluders: &str| {
        Lab::write(network.as_bytes(), &["--strategy", "honest", "--colluders", colluders])
            .namespaces()
            .remove(0)
    };
    // The last two have names that differ only in what the configurations leave out.
    let labs =
        [("a b\nb c", ""), ("a b\nb c", "a"), ("a b\nb c", "b"), ("a b\nb c!", "b"), ("a b\nb c?", "b")];
    let namespaces: HashSet<String> =
        labs.iter().map(|(network, colluders)| first_namespace(network, colluders)).collect();
    assert_eq!(namespaces.len(), labs.len());
    assert!(namespaces.contains(&first_namespace("a b\nb c", "a")));
}

#[test]
#[ignore = "needs root, BIRD 2 and network namespaces"]
fn real_routers_leave_nothing_after_a_failure_and_fail_the_check_on_a_wrong_route() {
    let lab = Lab::write(b"p q\nq r\n", &[]);

    let last = lab.folder.path().join("bird/r3.conf");
    let good = std::fs::read_to_string(&last).unwrap();
    std::fs::write(&last, "nonsense").unwrap();
    assert!(!lab.run("up").status.success());
    assert_eq!(lab.existing_namespaces(), 0);

    std::fs::write(&last, good).unwrap();
    lab.succeed("up");
    assert!(String::from_utf8_lossy(&lab.run("up").stderr).contains("up already"));
    assert!(
        refusal(&["lab", "-", "-o", lab.folder.path().to_str().unwrap()], b"a b").contains("take it down")
    );
    let predicted = lab.folder.path().join("predicted.txt");
    std::fs::write(
        &predicted,
        std::fs::read_to_string(&predicted).unwrap().replacen("metric 3", "metric 4", 1),
    )
    .unwrap();
    let check = lab.run("check");
    assert!(
        !check.status.success() && String::from_utf8_lossy(&check.stdout).contains("as predicted: 5 of 6")
    );
}

#[test]
fn what_no_lab_can_run_is_refused_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let refused =
        |scenario: &[u8]| refusal(&["lab", "-", "--costs", "-o", folder.path().to_str().unwrap()], scenario);
    assert!(refused(&generated(&words("ring --nodes 101"))).contains("at most 100 routers"));
    assert!(refused(b"a b 254\nb c 1\n").contains("the link a – b costs 254"));
    assert!(refused(b"a b 200\nb c 54\n").contains("would announce 254"));
    std::fs::write(folder.path().join("README.md"), "mine").unwrap();
    assert!(refused(b"a b 200\nb c 53\n").contains("README.md exists"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// A lab of BGP routers on three tiers, for the routes to node 6.
fn bgp_lab(flags: &str) -> Lab {
    let (folder, tiers) =
        (tempfile::tempdir().unwrap(), generated(&words("tiers --top 2 --middle 3 --stubs 4")));
    let output = ["lab", "-", "--target", "6", "-o", folder.path().to_str().unwrap()];
    json(&[&output[..], &words(flags)].concat(), &tiers);
    Lab { folder, analysis: json(&words(&format!("analyze - --targets 6 {flags}")), &tiers) }
}

#[test]
#[ignore = "needs root, BIRD 2 and network namespaces"]
fn real_routers_speak_bgp_as_predicted() {
    for flags in [
        "--colluders 5,8 --strategy more-specific",
        "--colluders 8 --strategy hijack --validators 5,7",
        "--colluders 8 --strategy leak --validators 0,1,2,3,4 --check policy",
    ] {
        let lab = bgp_lab(flags);
        lab.succeed("up");
        let report = lab.succeed("check");
        let count = |field: &str| lab.analysis[field].as_u64().unwrap();
        let arrived = count("pairs") - count("lost") - count("cut_off");
        assert!(report.contains(&format!("Packets arrived: {arrived} of 8")), "{report}");
        assert!(report.contains(&format!("passed a colluder: {} of 8", count("intercepted"))), "{report}");
        assert_eq!(lab.learned_neighbours(), [""; 0]);
        lab.succeed("down");
        assert_eq!(lab.existing_namespaces(), 0);
    }
}

#[test]
fn a_lab_of_bgp_routers_needs_a_target() {
    let folder = tempfile::tempdir().unwrap();
    let said = refusal(&["lab", "-", "-o", folder.path().to_str().unwrap()], &generated(&["tiers"]));
    assert!(said.contains("name one with --target"), "{said}");
}
