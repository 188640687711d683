use std::path::{Path, PathBuf};

use crate::{data, json, refusal, run, shared};

/// Holds each file in a folder to its row of `expected.tsv`.
fn assert_expected(table: &Path) {
    let text = std::fs::read_to_string(table).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
    for row in &rows[1..] {
        let file = table.with_file_name(row[0]);
        let arguments = ["analyze", file.to_str().unwrap()];
        if row[1] == "refuse" {
            refusal(&arguments, b"");
            continue;
        }
        let result = json(&arguments, b"");
        for (field, expected) in rows[0].iter().zip(row).skip(1).filter(|(field, _)| **field != "note") {
            assert_eq!(result[field].to_string(), *expected, "{field} of {}", row[0]);
        }
    }
}

#[test]
fn typed_files_have_their_sizes() {
    assert_expected(&data("typed/expected.tsv"));
}

#[test]
#[ignore = "needs ../shared"]
fn real_networks_have_their_sizes() {
    assert_expected(&shared("networks/expected.tsv"));
}

#[test]
fn large_files_in_the_real_formats_have_their_sizes() {
    let folder = tempfile::tempdir().unwrap();
    assert_expected(&write_stand_ins(folder.path()));
}

/// Writes one network in the formats of the real ones, and returns the table of their sizes.
/// The network is two rings, in which every node is also linked to the seventh after it.
fn write_stand_ins(folder: &Path) -> PathBuf {
    const RING: usize = 1000;
    let ids = || 1..=2 * RING;
    let ahead = |id: usize, step: usize| (id - 1) / RING * RING + (id - 1 + step) % RING + 1;
    let nodes = |form: &str| ids().map(|id| form.replace('A', &id.to_string())).collect::<String>();
    let links = |form: &str| {
        let link = |a: usize, b: usize| form.replace('A', &a.to_string()).replace('B', &b.to_string());
        ids().flat_map(|id| [1, 7].map(|step| link(id, ahead(id, step)))).collect::<String>()
    };
    let (node_count, link_count) = (2 * RING, 4 * RING);
    let (xml_nodes, xml_links) = (nodes("<node id='A'/>\n"), links("<edge source='A' target='B'/>\n"));
    let (json_nodes, json_links) = (nodes(r#",{"id":A}"#), links(r#",{"source":A,"target":B}"#));
    let files = [
        ("snap.txt", format!("# FromNodeId\tToNodeId\n{}", links("A\tB\nB\tA\n"))),
        ("caida.txt", format!("# source:topology|BGP\n{}", links("A|B|-1|bgp\n"))),
        ("gephi.csv", format!("Source,Target,Weight\n{}", links("A,B,2\n"))),
        (
            "zoo.gml",
            format!("graph [\n{}{}]", nodes("node [ id A ]\n"), links("edge [ source A target B ]\n")),
        ),
        ("zoo.graphml", format!("<graphml><graph>{xml_nodes}{xml_links}</graph></graphml>")),
        (
            "gephi.gexf",
            format!("<gexf><graph><nodes>{xml_nodes}</nodes><edges>{xml_links}</edges></graph></gexf>"),
        ),
        ("links.json", format!(r#"{{"nodes":[{}],"links":[{}]}}"#, &json_nodes[1..], &json_links[1..])),
        ("graph.dot", format!("graph {{\n{}}}", links("A:p0 -- B:p1\n"))),
        ("pajek.net", format!("*Vertices {node_count}\n{}*Edges\n{}", nodes("A \"nA\"\n"), links("A B 1\n"))),
        (
            "matrix.mtx",
            format!(
                "%%MatrixMarket matrix coordinate pattern general\n{node_count} {node_count} {link_count}\n{}",
                links("A B\n")
            ),
        ),
        ("sndlib.txt", format!("NODES (\n{})\nLINKS (\n{})\n", nodes("A\n"), links("lA_B ( A B )\n"))),
    ];
    let mut table = "file\tnodes\tlinks\tcomponents\n".to_owned();
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
        table += &format!("{name}\t{node_count}\t{link_count}\t2\n");
    }
    let path = folder.join("expected.tsv");
    std::fs::write(&path, table).unwrap();
    path
}

#[test]
fn other_tools_files_are_read_rightly_or_refused_with_their_cause() {
    let causes = [
        ("mininet-topo.py", "Python program for Mininet"),
        ("rocketfuel.cch", "Rocketfuel"),
        ("hpcc.txt", "HPCC"),
        ("ring.imn", "IMUNES"),
        ("ring.ned", "OMNeT++"),
        ("ring.tcl", "ns-2"),
        ("ring.tikz", "TikZ"),
        ("one-router-flags.txt", "one router's own file"),
        ("one-router-tuples.txt", "one router's own file"),
        ("catalogue.json", "several networks"),
        ("labels.d2", "D2"),
        ("hyphen.dot", "a name with a dash in it needs quotes"),
        ("mixed.mmd", "line 3: \"7 ms\""),
        ("half.gr", "states 6 links"),
        ("countdown.txt", "--header no or --header yes"),
        ("sentence.txt", "no network"),
    ];
    for row in std::fs::read_to_string(data("other-tools/expected.tsv")).unwrap().lines().skip(1) {
        let [name, must, nodes, links, cost, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let file = data(&format!("other-tools/{name}"));
        let mut arguments = vec!["analyze", file.to_str().unwrap()];
        arguments.extend((cost != "-" || must == "refuse").then_some("--costs"));
        if let Some((_, cause)) = causes.iter().find(|(known, _)| *known == name) {
            let message = refusal(&arguments, b"");
            assert!(must != "read" && message.contains(cause) && !message.contains("--columns"), "{message}");
            continue;
        }
        let result = json(&arguments, b"");
        for (field, expected) in [("nodes", nodes), ("links", links), ("total_cost", cost)] {
            assert!(
                must != "refuse" && (expected == "-" || result[field] == expected.parse::<u64>().unwrap()),
                "{field} of {name}"
            );
        }
    }
}

#[test]
fn a_cost_of_zero_is_raised_on_request() {
    let file = data("other-tools/zero-length.json");
    let file = file.to_str().unwrap();
    assert!(json(&["analyze", file], b"")["warnings"].to_string().contains("--least-cost 1"));
    assert!(refusal(&["analyze", file, "--costs"], b"").contains("--least-cost 1"));
    for (least, total) in [("1", 141), ("15", 160)] {
        let result = json(&["analyze", file, "--least-cost", least], b"");
        assert_eq!((&result["links"], &result["total_cost"]), (&5.into(), &total.into()));
    }
}

#[test]
fn each_reading_is_previewed_beside_its_flags() {
    let message = refusal(&["analyze", "-"], b"5 4\n4 3\n3 2\n2 1\n1 5\n");
    assert!(message.contains("with --header no: nodes: 5, links: 5 (5–4, "), "{message}");
    assert!(message.contains("with --header yes: nodes: 5, links: 4 (4–3, "), "{message}");
}

#[test]
fn a_remedy_is_worded_as_flags() {
    for (table, ending) in [
        ("a pp b\nb pp c\n", "the ends of the links; settle it with --columns 1,3"),
        ("id,label\n1,a\n2,b\n", "a table of nodes, not of links"),
        ("a\nb\n", "so this is not a list of links"),
        (
            "1 2 3 4\n2 3 4 5\n3 4 5 6\n4 5 6 7\n",
            "list of links; settle it with --rows matrix or --rows links",
        ),
        ("0 1 2 3\n1 2\n2 3\n", "with spaces; settle it with --rows neighbours or --columns 1,2"),
    ] {
        let message = refusal(&["analyze", "-"], table.as_bytes());
        assert!(message.trim_end().ends_with(ending), "{message}");
    }
    for (table, doubt) in [
        ("here there\na b\nb c\nc a\n", "is a header"),
        ("5 3\n0 1\n1 2\n2 3\n", "gives the numbers of nodes and links"),
    ] {
        let expected = format!("Line 1 was read as a link. If it {doubt}, say so with --header yes.");
        assert_eq!(json(&["analyze", "-"], table.as_bytes())["warnings"][0], expected);
    }
}

#[test]
fn flags_settle_an_ambiguous_table() {
    let table = b"cable,here,there\nc1,a,b\nc2,b,c\n";
    assert!(refusal(&["analyze", "-"], table).contains("--columns 2,3"));
    for flags in
        [&["--columns", "Here,there"][..], &["--columns", "2,3", "--header", "yes", "--separator", ","]]
    {
        assert_eq!(json(&[&["analyze", "-"], flags].concat(), table)["nodes"], 3);
    }
    assert_eq!(json(&["analyze", "-", "--rows", "neighbours"], b"0 1 2 3\n1 2\n2 3\n")["links"], 5);
}

#[test]
fn what_was_dropped_is_said() {
    let warnings = |name: &str| json(&["analyze", data(name).to_str().unwrap()], b"")["warnings"].to_string();
    for (name, words) in [
        ("typed/missing-end.csv", "line 3"),
        ("typed/excel-semicolon.csv", "Cost"),
        ("typed/excel-semicolon.csv", "Windows-1252"),
        ("typed/no-namespace.graphml", "Undeclared"),
        ("typed/no-namespace.graphml", "Direction"),
        ("typed/no-labels.gml.txt", "merged: 1"),
    ] {
        assert!(warnings(name).contains(words), "{name}: {}", warnings(name));
    }
}

#[test]
fn lookalike_names_stay_apart_with_a_warning() {
    for (one, other) in
        [("Bern", "BERN"), ("bern", "Bern"), ("Zürich", "Zu\u{308}rich"), ("St Gall", "St\u{a0}Gall")]
    {
        let result = json(&["analyze", "-"], format!("from,to\n{one},x\n{other},x\n").as_bytes());
        assert_eq!(result["nodes"], 3);
        assert!(result["warnings"][1].as_str().unwrap().contains(&format!("1 (\"{one}\" and \"{other}\")")));
    }
    let distinct = json(&["analyze", "-"], "from,to\nZürich,Zurich\n".as_bytes());
    assert!(!distinct["warnings"].to_string().contains("kept apart"));
}

#[test]
fn an_exported_edge_list_survives_a_spreadsheet() {
    let exported = run(&["convert", "-", "--to", "edge-list"], b"from,to\nNew York,b\nb,c\nc,d\n").stdout;
    let exported = String::from_utf8(exported).unwrap();
    let (mark, links) = exported.split_once('\n').unwrap();
    for (top, separator) in [(format!("{mark};"), ";"), (mark.to_owned(), ","), (format!("\"{mark}\","), ",")]
    {
        let result = json(&["analyze", "-"], format!("{top}\n{}", links.replace('\t', separator)).as_bytes());
        assert_eq!((&result["nodes"], &result["links"]), (&4.into(), &3.into()), "{top}");
    }
}

#[test]
fn a_comment_above_json_is_named_as_the_cause() {
    let message = refusal(&["analyze", "-"], b"// ours\n{\"nodes\": [],\n\"links\": []}\n");
    assert!(message.contains("line 2") && message.contains("no comments"), "{message}");
}

#[test]
fn convert_keeps_colluders_and_guards_spreadsheets() {
    let line = b"source,target\n=1+1,b\nb,c\n";
    let converted = |format: &str| run(&["convert", "-", "--colluders", "b", "--to", format], line).stdout;
    for format in ["scenario", "graphml", "gml", "dot"] {
        assert_eq!(json(&["analyze", "-"], &converted(format))["intercepted"], 6, "{format}");
    }
    assert!(String::from_utf8(converted("results")).unwrap().contains("\n'=1+1,false,1,2,1.0,1.0\n"));
}
