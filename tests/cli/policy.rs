//! Routing by policy: its files, and what each command does with them.

use serde_json::{Value, json};

use crate::{generated, json, printed, read_json, refusal, run, shared, words};

/// east and west peer. shop is east's customer, and home and liar are west's.
const SMALL: &[u8] = b"east|west|0\neast|shop|-1\nwest|home|-1\nwest|liar|-1\n";

fn scenario(file: &[u8], flags: &str) -> Value {
    json(&words(format!("convert - {flags}").trim_end()), file)
}

fn totals(analysis: &Value) -> Value {
    Value::from_iter(
        ["pairs", "intercepted", "lost", "cut_off"].map(|field| (field, analysis[field].clone())),
    )
}

fn warnings(file: &[u8], flags: &str) -> String {
    json(&words(format!("analyze - {flags}").trim_end()), file)["warnings"].to_string()
}

#[test]
fn relationships_are_used_only_when_asked_for_and_the_warning_names_the_flag() {
    let plain = json(&words("analyze - --colluders liar"), SMALL);
    assert_eq!((&plain["strategy"], plain.get("cut_off")), (&json!("rho-star"), None));
    assert!(warnings(SMALL, "").contains("add --policy"));
    assert_eq!(scenario(SMALL, "")["waylay"], 1);

    let by_policy = json(&words("analyze - --policy --colluders liar --strategy hijack"), SMALL);
    assert_eq!(totals(&by_policy), json!({"pairs": 20, "intercepted": 12, "lost": 8, "cut_off": 0}));
    assert_eq!(warnings(SMALL, "--policy"), "[]");
    assert_eq!(json(&words("analyze - --policy"), SMALL)["strategy"], "cut-path");
}

#[test]
fn every_way_to_write_relationships_gives_the_same_hierarchy() {
    let snap = "# Relationships:\t-1 (<FromNodeId> is a customer of <ToNodeId>)\n1\t2\t1\n2\t1\t-1\n3\t1\t-1\n2\t3\t2\n";
    let files = [
        "1|2|-1\n1|3|-1\n2|3|0\n",
        "# source:topology\n1|2|-1|bgp\n1|3|-1|mlp\n2|3|0|bgp\n",
        snap,
        "source,target,relationship\n1,2,customer\n3,1,Provider\n2,3,peer\n",
        "from,to,cost,relationship\n1,2,4,p2c\n1,3,4,p2c\n2,3,4,p2p\n",
        "1 2 customer\n1 3 customer\n2 3 peer\n",
        "digraph { edge [relationship=customer]; 1 -> 2; 1 -> 3; 2 -> 3 [relationship=peer] }",
        r#"{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":1,"target":2,"relationship":"customer"},
            {"source":3,"target":1,"relationship":"provider"},{"source":2,"target":3,"relationship":"peer"}]}"#,
    ];
    for file in files {
        let read = scenario(file.as_bytes(), "--policy");
        assert_eq!((&read["waylay"], &read["protocol"]), (&json!(3), &json!("policy")), "{file}");
        assert_eq!(read["customers"], json!([["1", "2"], ["1", "3"]]), "{file}");
        assert!(warnings(file.as_bytes(), "").contains("--policy"), "{file}");
    }
    assert!(warnings(snap.as_bytes(), "--policy").contains("Siblings taken as peers: 1 (line 5)"));
    assert_eq!(
        scenario(b"customer,provider\nb,a\nc,a\n", "--policy")["customers"],
        json!([["a", "b"], ["a", "c"]])
    );
}

#[test]
fn a_fault_in_the_relationships_gets_its_line() {
    let refused = |file: &str| refusal(&words("analyze - --policy"), file.as_bytes());
    assert!(refused("1|2|-1\n1|3|7\n2|3|0\n").contains("line 2: \"7\" is not a relationship"));
    assert!(refused("from,to,relationship\na,b,peer\nb,c,friend\n").contains("line 3: \"friend\""));
    let clash = refused("1|2|-1\n1|3|-1\n2|1|-1\n");
    assert!(clash.contains("line 3: \"2\" is a provider of \"1\" here, but a customer on line 1"), "{clash}");
    assert!(refused("a b\nb c\n").contains("no business relationships"));

    let cycle = b"1|2|-1\n3|4|-1\n2|3|-1\n3|1|-1\n";
    assert!(warnings(cycle, "--policy").contains("line 4 closes a cycle of providers: 1 > 2 > 3 > 1"));
    let as_peers = b"1|2|0\n3|4|-1\n2|3|0\n3|1|0\n";
    let count = |file| totals(&json(&words("analyze - --policy --colluders 2 --strategy hijack"), file));
    assert_eq!(count(cycle), count(as_peers));
    assert_eq!(scenario(cycle, "--policy")["customers"].as_array().unwrap().len(), 4);
}

#[test]
fn a_scenario_is_read_strictly() {
    let with = |fields: &str| {
        format!("{{\"waylay\":3,\"nodes\":[\"a\",\"b\",\"c\"],\"links\":[[\"a\",\"b\",5]],\n{fields}}}")
    };
    for (fields, cause) in [
        (r#""customers":[["a","c"]]"#, "line 2: a provider and its customer must be joined"),
        (r#""customers":[["a","b"],["b","a"]]"#, "line 2: \"b\" is a"),
        (r#""customers":[["a","z"]]"#, "line 2: \"z\" is not the name"),
        (
            r#""protocol":"policy","strategy":"rho-star""#,
            "line 2: rho-star is a strategy of distance vectors",
        ),
        (r#""strategy":"hijack""#, "line 2: hijack is a strategy of routing by policy"),
        (r#""protocol":"policy","check":"all""#, "line 2: unknown variant `all`"),
        (r#""protocol":"policy","events":[]"#, "events"),
    ] {
        let said = refusal(&words("analyze -"), with(fields).as_bytes());
        assert!(said.contains(cause), "{said}");
    }
    // Costs and relationships are both kept, and the protocol says which are used.
    let both = with(r#""customers":[["a","b"]]"#);
    assert_eq!(json(&words("analyze -"), both.as_bytes()).get("cut_off"), None);
    let turned = scenario(both.as_bytes(), "--policy");
    assert_eq!((&turned["links"], &turned["customers"]), (&json!([["a", "b", 5]]), &json!([["a", "b"]])));
}

#[test]
fn every_export_carries_relationships() {
    let tiers = generated(&words("tiers --random-costs 9"));
    let flags = "--colluders 7 --validators 0,3";
    let whole = scenario(&tiers, flags);
    let pairs = |scenario: &Value| {
        let mut listed: Vec<String> =
            scenario["customers"].as_array().unwrap().iter().map(Value::to_string).collect();
        listed.sort();
        listed
    };
    for format in ["scenario", "edge-list", "graphml", "gml", "dot"] {
        let file = printed(&format!("convert - {flags} --to {format}"), &tiers);
        let read = scenario(file.as_bytes(), "--policy --costs");
        assert_eq!(pairs(&read), pairs(&whole), "{format}");
        assert_eq!(read["validators"] == whole["validators"], format != "edge-list", "{format}");
        assert_eq!(read["links"].to_string().len(), whole["links"].to_string().len(), "{format}");
    }
    let results = printed("convert - --policy --colluders liar --strategy hijack --to results", SMALL);
    assert!(results.contains("home,false,1,4,0.75,"), "{results}");
}

#[test]
fn what_has_no_meaning_is_refused_with_its_cause() {
    for (command, cause) in [
        ("analyze - --policy --strategy rho-star", "rho-star is a strategy of distance vectors"),
        ("analyze - --strategy hijack", "add --policy"),
        ("analyze - --validators east", "add --policy"),
        ("analyze - --check links", "add --policy"),
        ("analyze - --policy --validators nobody", "no node is named"),
        ("analyze - --policy --monitors east", "--monitors has no meaning"),
        ("analyze - --policy --measures", "--measures has no meaning"),
        ("sweep - --policy --sizes 1 --strategy honest,black-hole", "black-hole is a strategy"),
        ("sweep - --policy --paper", "--paper has no meaning"),
        ("select - --policy --count 1 --strategy optimal", "optimal is a strategy"),
        ("select - --count 1 --strategy leak", "add --policy"),
        ("select - --policy --rank", "--rank has no meaning"),
        ("select - --policy --count 1 --by coverage", "--by coverage has no meaning"),
        ("rounds - --policy --target shop --poison-reverse", "--poison-reverse has no meaning"),
        ("routes - --policy", "--target"),
        ("play - --policy", "under policy"),
    ] {
        let said = refusal(&words(command), SMALL);
        assert!(said.contains(cause), "{command}: {said}");
    }
}

#[test]
fn routes_and_rounds_show_the_paths() {
    let flags = "- --policy --colluders liar --strategy hijack --target shop";
    let routes = &json(&words(&format!("routes {flags}")), SMALL)["routes"];
    let home = json!({"source": "home", "fate": "lost", "before": ["home", "west", "east", "shop"], "after": ["home", "west", "liar"]});
    assert_eq!((&routes[0]["fate"], &routes[2]), (&json!("escapes"), &home));

    let rounds = json(&words(&format!("rounds {flags}")), SMALL);
    let last = |phase: usize| rounds["paths"][phase].as_array().unwrap().last().unwrap()[3].clone();
    assert_eq!([last(0), last(1)], [home["before"].clone(), home["after"].clone()]);
    assert!(printed(&format!("rounds {flags}"), SMALL).contains("The colluders begin to lie:"));

    // home hears only the lie, and refuses it.
    let checked = json(&words(&format!("routes {flags} --validators home")), SMALL);
    assert_eq!(
        (&checked["routes"][2]["fate"], &checked["routes"][2]["after"]),
        (&json!("cut-off"), &json!(["home"]))
    );
}

#[test]
fn chosen_pairs_and_routes_agree_under_both_protocols() {
    let (tiers, grid) = (generated(&["tiers"]), generated(&words("grid --rows 3 --columns 4")));
    for (file, strategies) in
        [(tiers, "cut-path forged-origin"), (grid, "honest rho-star black-hole optimal")]
    {
        for strategy in strategies.split(' ') {
            let flags = format!("- --colluders 4,7 --strategy {strategy}");
            let fates = |target: usize| {
                let routes =
                    json(&words(&format!("routes {flags} --target {target}")), &file)["routes"].clone();
                let chosen =
                    |route: &&Value| ["1", "4", "9", "11"].iter().any(|name| route["source"] == *name);
                let fate = |route: &Value| {
                    let ends_at_colluder = ["4", "7"]
                        .iter()
                        .any(|name| route["after"].as_array().unwrap().last().unwrap() == name);
                    assert_eq!(ends_at_colluder, route["fate"] != "escapes", "{route}");
                    route["fate"].clone()
                };
                routes.as_array().unwrap().iter().filter(chosen).map(fate).collect::<Vec<_>>()
            };
            let fates = [2, 7, 9].map(fates).concat();
            let with = |fate: &str| fates.iter().filter(|other| *other == fate).count();
            let count = json(&words(&format!("analyze {flags} --sources 1,4,9,11 --targets 2,7,9")), &file);
            assert_eq!(
                [&count["pairs"], &count["intercepted"], &count["lost"]],
                [&json!(11), &json!(with("intercepted") + with("lost")), &json!(with("lost"))],
                "{strategy}"
            );
        }
    }
}

#[test]
fn sweeps_and_searches_count_by_policy() {
    let tiers = generated(&["tiers"]);
    let analysed = |flags: &str| json(&words(&format!("analyze - {flags}")), &tiers);
    let intercepted = |flags: String| analysed(&flags)["intercepted"].as_u64().unwrap();

    let best = json(&words("select - --count 1 --validators 0 --check policy"), &tiers);
    let alone = (0..12).map(|node| intercepted(format!("--colluders {node} --validators 0 --check policy")));
    assert_eq!((best["intercepted"].as_u64(), &best["proven"]), (alone.max(), &json!(true)));

    let defence = json(&words("defend - --count 1 --colluders 11 --strategy hijack"), &tiers);
    let guarded =
        (0..11).map(|node| intercepted(format!("--colluders 11 --strategy hijack --validators {node}")));
    assert_eq!(
        (defence["intercepted"].as_u64(), &defence["validators"]),
        (guarded.min(), &defence["monitors"])
    );

    let point = &json(&words("sweep - --pick degree --sizes 12"), &tiers)["points"][0];
    assert_eq!((&point["strategy"], &point["mean"]), (&json!("cut-path"), &json!(1.0)));
    let mean = |flags: &str| {
        json(&words(&format!("sweep - --sizes 2 --strategy hijack {flags}")), &tiers)["points"][0]["mean"]
            .as_f64()
    };
    assert_eq!(mean("--sample 12"), mean("--seed 1"));
    assert!(mean("--top-validators 4") < mean("--seed 1"));
}

#[test]
fn generated_hierarchies_have_no_cycle_and_connect_all_pairs() {
    for (recipe, nodes) in [
        ("tiers --top 1 --middle 1 --stubs 0", 2),
        ("tiers --top 3 --middle 9 --stubs 20", 32),
        ("hierarchy --nodes 2", 2),
        ("hierarchy --nodes 900 --peerings 2000", 900),
    ] {
        let analysis = json(&words("analyze -"), &generated(&words(recipe)));
        assert_eq!(
            (&analysis["pairs"], &analysis["warnings"]),
            (&json!(nodes * (nodes - 1)), &json!([])),
            "{recipe}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_networks_give_the_large_policy_cases() {
    let file = shared("networks/20250901.as-rel2.txt.bz2");
    let caida = run(&["convert", file.to_str().unwrap(), "--policy", "--to", "edge-list"], b"").stdout;
    for case in read_json(&shared("cases/policy-large.json")).as_array().unwrap() {
        let mut flags = format!("analyze - --policy --check {}", case["check"].as_str().unwrap());
        for list in ["colluders", "validators", "targets"] {
            let names: Vec<&str> =
                case[list].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
            flags.extend((!names.is_empty()).then(|| format!(" --{list} {}", names.join(","))));
        }
        for (strategy, expected) in case["counts"].as_object().unwrap() {
            let analysis = json(&words(&format!("{flags} --strategy {strategy}")), &caida);
            assert_eq!(&totals(&analysis), expected, "{} {strategy}", case["name"]);
        }
    }
    let snap = shared("networks/as-caida20070917.txt");
    let read = json(&["convert", snap.to_str().unwrap(), "--policy"], b"");
    assert!(read["customers"].as_array().unwrap().contains(&json!(["4323", "8563"])));
}
