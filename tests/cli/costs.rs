//! Costs from network files.

use serde_json::{Value, json};

use crate::{data, generated, json, printed, refusal, run, shared, words};

const TWO_COLUMNS: &[u8] = b"from,to,km,ms\na,b,460,7\nb,c,1780,22\n";

fn analyzed(flags: &str, file: &[u8]) -> Value {
    json(&words(format!("analyze - {flags}").trim_end()), file)
}

#[test]
fn coursework_has_its_sizes_and_costs() {
    let table = std::fs::read_to_string(data("coursework/expected.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let [name, nodes, links, total_cost, colluders] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let file = std::fs::read(data("coursework").join(name)).unwrap();
        let mut results = vec![analyzed("", &file)];
        assert_eq!(results[0].get("total_cost"), None, "{name}");
        if total_cost == "refuse" {
            assert!(refusal(&words("analyze - --costs"), &file).contains("line "), "{name}");
        } else {
            results.push(analyzed("--costs", &file));
            assert_eq!(results[1]["total_cost"].to_string(), total_cost, "{name}");
        }
        for result in results {
            assert_eq!([&result["nodes"], &result["links"]].map(Value::to_string), [nodes, links], "{name}");
            let marked = result["colluders"].as_array().unwrap().len();
            assert_eq!(marked, colluders.parse().unwrap_or(0), "{name}");
        }
    }
}

#[test]
fn unused_costs_are_named_with_their_flag() {
    assert!(analyzed("", b"a b 4\nb c 1\n")["warnings"].to_string().contains("add --costs"));
    assert!(!analyzed("", b"a b\nb c\n")["warnings"].to_string().contains("--costs"));
}

#[test]
fn one_of_several_columns_is_chosen_by_name_or_number() {
    let message = refusal(&words("analyze - --costs"), TWO_COLUMNS);
    assert!(message.contains("\"km\" or \"ms\"; choose with --cost-from"), "{message}");
    assert_eq!(analyzed("--cost-from MS", TWO_COLUMNS)["total_cost"], 29);
    assert_eq!(analyzed("--cost-from 3", TWO_COLUMNS)["total_cost"], 2240);
    assert!(refusal(&words("analyze - --cost-from miles"), TWO_COLUMNS).contains("\"miles\""));
}

#[test]
fn the_entry_for_no_link_can_be_named() {
    let (rip, dear) = (b"0 2 16\n2 0 3\n16 3 0\n", b"0 2 99\n2 0 3\n99 3 0\n");
    assert!(analyzed("", rip)["warnings"].to_string().contains("--no-link 16"));
    assert_eq!(analyzed("--no-link 16", rip)["links"], 2);
    assert_eq!(analyzed("--costs", rip)["total_cost"], 21);
    assert_eq!(analyzed("--costs --no-link 16", rip)["total_cost"], 5);
    assert_eq!(analyzed("--costs", dear)["total_cost"], 5);
    assert_eq!(analyzed("--costs --no-link 0", dear)["total_cost"], 104);
    let rows = b"a b 4\nb c 2\na c -1\n";
    assert!(refusal(&words("analyze - --costs"), rows).contains("--no-link"));
    assert_eq!(analyzed("--costs --no-link -1", rows)["total_cost"], 6);
}

#[test]
fn costs_that_add_up_to_too_much_are_refused() {
    assert_eq!(analyzed("--costs", b"a b 2147483646\nb c 1\n")["total_cost"], i32::MAX);
    for file in ["a b 2147483647\nb c 1\n", "a b 1e30\n"] {
        assert!(refusal(&words("analyze - --costs"), file.as_bytes()).contains("add up"), "{file}");
    }
}

#[test]
fn every_command_reads_costs_as_it_reads_a_scenario() {
    let file = b"a b 1\nb c 1\nc d 1\nd e 1\ne a 9\n";
    let scenario = run(&words("convert - --costs"), file).stdout;
    for command in ["select - --rank", "sweep - --sizes 1 --pick degree", "convert - --to gml"] {
        let with_costs = printed(&format!("{command} --costs"), file);
        assert_eq!(with_costs, printed(command, &scenario), "{command}");
        assert_ne!(with_costs, printed(command, file), "{command}");
    }
}

#[test]
fn defaults_mark_colluders() {
    let graphml = r#"<graphml><key id="c" for="node" attr.name="colluder"><default>true</default></key><graph>
        <node id="a"/><node id="b"><data key="c">false</data></node><edge source="a" target="b"/></graph></graphml>"#;
    let gexf = r#"<gexf><graph><attributes class="node"><attribute id="0" title="colluder"><default>true</default>
        </attribute></attributes><nodes><node id="a"/><node id="b"><attvalues><attvalue for="0" value="false"/>
        </attvalues></node></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>"#;
    for file in [graphml, gexf, "graph { { node [colluder=true]; a } a -- b }"] {
        assert_eq!(analyzed("", file.as_bytes())["colluders"], json!(["a"]), "{file}");
    }
}

/// The link between the numbers a and b costs 1 + (a + b) mod `top_cost`.
fn with_costs(edge_list: &str, top_cost: u64) -> String {
    let costed = |line: &str| {
        let ends: Vec<u64> = line.split_whitespace().map(|end| end.parse().unwrap()).collect();
        format!("{} {} {}\n", ends[0], ends[1], 1 + (ends[0] + ends[1]) % top_cost)
    };
    edge_list.lines().filter(|line| !line.starts_with('#')).map(costed).collect()
}

#[test]
fn a_large_network_with_costs_is_counted_exactly() {
    // `--measures` follows each target's routes, and does not use the count's kernel.
    let links = generated(&words("internet --nodes 1000 --links 1900 --to edge-list"));
    let file = with_costs(&String::from_utf8(links).unwrap(), 10);
    let result = analyzed("--costs --colluders 3,40,41,700 --measures", file.as_bytes());
    assert_eq!(result["fraction"], result["measures"]["worst_case"]);
}

#[test]
#[ignore = "needs ../shared"]
fn real_networks_with_costs_are_counted_exactly() {
    let cases = shared("cases/us-as-costs.jsonl");
    let case: Value =
        serde_json::from_str(std::fs::read_to_string(cases).unwrap().lines().next().unwrap()).unwrap();
    let links = std::fs::read_to_string(shared("networks/us-as-2006.txt")).unwrap();
    let file = with_costs(&links, case["top_cost"].as_u64().unwrap());
    let names: Vec<String> = serde_json::from_value(case["colluders"].clone()).unwrap();
    let result = analyzed(&format!("--costs --colluders {}", names.join(",")), file.as_bytes());
    assert_eq!((&result["intercepted"], &result["precision"]), (&case["rho-star"], &json!("exact")));
}
