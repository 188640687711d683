mod properties;

use std::collections::BTreeSet;
use std::io::Write;

use super::warning::Warning;
use super::{Limit, ReadErrorKind, ReadOptions, Remedy, Shape, read, typed};
use crate::graph::Network;
use crate::scenario::Scenario;

/// The links by name, such as "a-b", and the nodes without links.
fn shape(Network { graph, names, .. }: &Network) -> BTreeSet<String> {
    let links =
        graph.links().map(|(a, b)| format!("{}-{}", (&names[a]).min(&names[b]), (&names[a]).max(&names[b])));
    links
        .chain(graph.nodes().filter(|&node| graph.degree(node) == 0).map(|node| names[node].clone()))
        .collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The same with each link's cost, such as "a-b 4".
fn costed_shape(Network { graph, names, .. }: &Network) -> BTreeSet<String> {
    let links = graph
        .costed_links()
        .map(|(a, b, cost)| format!("{}-{} {cost}", (&names[a]).min(&names[b]), (&names[a]).max(&names[b])));
    links
        .chain(graph.nodes().filter(|&node| graph.degree(node) == 0).map(|node| names[node].clone()))
        .collect()
}

const FILES: &str = include_str!("../../../tests/data/files.txt");
const FILES_WITH_COSTS: &str = include_str!("../../../tests/data/costs.txt");

const LABS: &str = include_str!("../../../tests/data/labs.txt");

/// Each case is a heading, then a file. The heading is its links, or "!" and words of its refusal.
fn cases(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap())
}

#[test]
fn files_are_read_or_refused_however_they_were_saved() {
    assert_cases(FILES, &ReadOptions::default(), shape);
}

#[test]
fn files_with_costs_are_read_or_refused_however_they_were_saved() {
    assert_cases(FILES_WITH_COSTS, &ReadOptions::default().costs(), costed_shape);
}

#[test]
fn labs_are_read_or_refused_however_they_were_saved() {
    assert_cases(LABS, &ReadOptions::default().costs(), costed_shape);
}

#[test]
fn costs_that_are_not_asked_for_are_offered_and_change_no_link() {
    for (_, text) in
        cases(FILES_WITH_COSTS).chain(cases(LABS)).filter(|(heading, _)| !heading.starts_with('!'))
    {
        let (costed, _) = read(text.as_bytes(), &ReadOptions::default().costs()).unwrap();
        let (plain, report) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
        assert_eq!(shape(&plain.network), shape(&costed.network), "{text}");
        assert!(!plain.network.graph.has_costs(), "{text}");
        if costed.network.graph.has_costs() {
            assert!(report.warnings.contains(&Warning::CostsIgnored), "{text}");
            let offered = ReadOptions::default().cost_from(&report.unused_costs.expect(text).columns[0].name);
            let (accepted, _) = read(text.as_bytes(), &offered).unwrap();
            assert_eq!(costed_shape(&accepted.network), costed_shape(&costed.network), "{text}");
        }
    }
}

fn assert_cases(list: &str, options: &ReadOptions, shape: fn(&Network) -> BTreeSet<String>) {
    let mut wrong = Vec::new();
    for (heading, text) in cases(list) {
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
        let archive = zip(&[("README", b"Read me, and me, and me too."), ("data/net.txt", text.as_bytes())]);
        let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n")).into_bytes();
        for bytes in [
            text.into(),
            windows,
            text.replace('\n', "\r").into_bytes(),
            gzip(&utf16),
            bzip2(text.as_bytes()),
            archive,
        ] {
            let found = match read(&bytes, options) {
                Ok((scenario, _)) => Vec::from_iter(shape(&scenario.network)).join("; "),
                Err(error) => format!("!{error}"),
            };
            if !heading
                .strip_prefix('!')
                .map_or(found == heading, |words| found.starts_with('!') && found.contains(words))
            {
                wrong.push(format!("{text}gave {found}, not {heading}"));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn limits_and_unsupported_files_are_named() {
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(300);
    let deep = |start: &str, step: &str| format!("{start}{}", step.repeat(200)).into_bytes();
    let aliases = |depth: usize, width: usize| {
        let level =
            |level: usize| format!("a{0}: &a{0} [{1}]\n", level + 1, format!("*a{level}, ").repeat(width));
        format!("a0: &a0 x\n{}nodes: [a]\n", (0..depth).map(level).collect::<String>()).into_bytes()
    };
    let ends = |letter: char| (0..4000).map(|index| format!("{letter}{index} ")).collect::<String>();
    for (bytes, words) in [
        (bomb, "256 MB"),
        (
            (0..1_000_001).map(|node| format!("{node} 0\n")).collect::<String>().into_bytes(),
            "1,000,000 nodes",
        ),
        (format!("graph {{ {{ {} }} -- {{ {} }} }}", ends('a'), ends('b')).into_bytes(), "10,000,000 links"),
        (deep("graph [ ", "a [ "), "100 deep"),
        (deep("graph ", "{"), "100 deep"),
        (deep("<graphml>", "<a>"), "100 deep"),
        (deep("", "["), "100 deep"),
        (deep("nodes: ", "["), "100 deep"),
        (aliases(200, 1), "100 deep"),
        (aliases(9, 9), "5,000,000 values"),
        ([b"a0: &a0 ".to_vec(), vec![b'x'; 1 << 20], aliases(3, 9)[9..].to_vec()].concat(), "256 MB"),
        (
            (0..5000).map(|device| format!("r{device}[0]=A\n")).collect::<String>().into_bytes(),
            "10,000,000 links",
        ),
        (zip(&[("lab/lab.sh", b"up"), ("lab/routers.json", b"[]")]), "a lab that Waylay exported"),
        ((0..9).fold(b"a b".to_vec(), |inner, _| gzip(&inner)), "packed more than"),
        (zip(&[("xl/workbook.xml", b"<workbook/>")]), "Excel workbook"),
        (b"\x89PNG\r\n\x1a\n".to_vec(), "PNG image"),
        (gzip(b"a b\nb c\n")[..18].to_vec(), "ends early"),
    ] {
        let message = read(&bytes, &ReadOptions::default()).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_first_row_that_may_give_the_sizes_gets_a_warning() {
    let warns = |text: &str| {
        let (_, report) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
        report.warnings.contains(&Warning::MayBeSizes(1))
    };
    assert!(warns("5 3\n0 1\n1 2\n2 3\n"));
    assert!(!warns("4 3\n0 1\n1 2\n2 5\n") && !warns("4 2\n0 1\n1 2\n2 3\n"));
}

#[test]
fn geography_has_north_up_and_demands_become_traffic() {
    let text = "?SNDlib native format\nNODES (\n n ( 10 60 )\n s ( 12 40 )\n)\nLINKS (\n l ( n s ) 0 ( )\n)\nDEMANDS (\n d ( s n ) 1 2.5 UNLIMITED\n)\n";
    let (Scenario { network, setup }, _) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
    let [north, south] = [0, 1].map(|node| network.positions[node].unwrap());
    assert!(north[0] < south[0] && north[1] < south[1]);
    assert_eq!(serde_json::to_string(&setup.studies.traffic).unwrap(), r#"{"demands":[[1,0,2.5]]}"#);
}

/// How far the first node is drawn above the second.
fn height_of_first(text: &str) -> f64 {
    let (scenario, _) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
    let [first, second] = [0, 1].map(|node| scenario.network.positions[node].unwrap());
    second[1] - first[1]
}

#[test]
fn a_drawing_keeps_the_way_up_that_its_program_gave_it() {
    let graphml = |top: &str, node: &str| {
        let [a, b] = [("a", "9"), ("b", "1")]
            .map(|(id, y)| format!("<node id='{id}'>{}</node>", node.replace('Y', y)));
        format!("{top}<graph>{a}{b}</graph></graphml>")
    };
    let data = "<data key='x'>0</data><data key='y'>Y</data>";
    let gml = "node [ id 1 graphics [ x 0 y 9 ] ] node [ id 2 graphics [ x 0 y 1 ] ]";
    let upward = [
        graphml("<graphml><key attr.name='y' attr.type='float' for='node' id='y'/>", data),
        graphml("<gexf>", "<viz:position x='0' y='Y'/>").replace("graphml", "gexf"),
        format!("graph [ Creator \"Gephi\" {gml} ]"),
        format!("Creator \"Gephi\" graph [ {gml} ]"),
        "graph { a [pos=\"0,9\"] b [pos=\"0,1\"] }".to_owned(),
        "*Vertices 2\n1 \"a\" 5 0.004 0\n2 \"b\" 5 -0.004 0\n".to_owned(),
        r#"{"nodes":[{"key":"a","attributes":{"x":0,"y":9}},{"key":"b","attributes":{"x":0,"y":1}}],"edges":[]}"#
            .to_owned(),
    ];
    let downward = [
        graphml("<graphml>", "<data key='d6'><y:ShapeNode><y:Geometry x='0' y='Y'/></y:ShapeNode></data>"),
        format!("Creator \"yFiles\" graph [ {gml} ]"),
        "topology:\n nodes:\n  a: {labels: {graph-posX: 0, graph-posY: 9}}\n  b: {labels: {graph-posX: 0, graph-posY: 1}}".to_owned(),
r#"{"type":"topology","topology":{"nodes":[{"node_id":"a","x":0,"y":9},{"node_id":"b","x":0,"y":1}]}}"#.to_owned(),
"*Vertices 2\n1 \"a\" 0.5 0.009\n2 \"b\" 0.5 0.001\n".to_owned(),
        r#"{"nodes":[{"id":"a","x":0,"y":9},{"id":"b","x":0,"y":1}],"links":[]}"#.to_owned(),
        include_str!("../../../tests/data/exported-by-0.1.graphml").to_owned(),
    ];
    upward.iter().for_each(|text| assert_eq!(height_of_first(text), 8.0, "{text}"));
    downward.iter().for_each(|text| assert_eq!(height_of_first(text), -8.0, "{text}"));
}

#[test]
fn the_network_is_found_among_the_members_of_a_zip() {
    let (list, gml) = (&b"a b\n"[..], &b"graph [ edge [ source a target b ] ]"[..]);
    let (prose, table) =
        (&b"Some words about it\n"[..], &b"x,y\ny,z\nz,w\nw,v\nv,u\nu,t\nt,s\ns,r\nr,q\nq,p\n"[..]);
    for (network, other) in [
        (("roads.txt", &b"a b\nb a\na b\nb a\na b\nb a\n"[..]), ("acknowledgements.txt", prose)),
        (("roads.txt", list), ("README-links.txt", prose)),
        (("roads.txt", list), ("roads.network.pdf", b"%PDF-1.4 and so on")),
        (("roads.txt", list), ("links", b"\x89PNG\r\n\x1a\n")),
        (("roads.txt", list), ("roads_nodes.csv", table)),
        (("anode.txt", list), ("nodes.csv", table)),
        (("edges.txt", list), ("edge_types.csv", table)),
        (("roadLinks.txt", list), ("blinkers.csv", table)),
        (("roads.csv", b"source,target\na,b\n"), ("knowledge.csv", table)),
        (("roads.txt", gml), ("links.csv", table)),
        (("roads.gml.gz", &gzip(gml)), ("roads.csv", &table.repeat(9))),
    ] {
        for members in [[network, other], [other, network]] {
            let (scenario, report) = read(&zip(&members), &ReadOptions::default()).unwrap();
            assert_eq!(scenario.network.names, ["a", "b"], "{} beside {}", network.0, other.0);
            assert!(
                matches!(&report.warnings[0], Warning::OtherMembersIgnored { read, .. } if read == network.0)
            );
        }
    }
}

#[test]
fn an_error_carries_its_line_its_value_and_its_remedy() {
    let error = |text: &str| read(text.as_bytes(), &ReadOptions::default()).unwrap_err();
    let too_many = error("\n*Vertices 1000001\n");
    assert!(matches!(too_many.kind(), ReadErrorKind::OverLimit(Limit::Nodes)));
    assert_eq!((too_many.line(), too_many.remedy()), (Some(2), None));
    assert!(
        matches!(error("*Vertices 2\n*Matrix\n0 x\n").kind(), ReadErrorKind::UnknownCell(text) if text == "x")
    );
    let unclear = error("a pp b\nb pp c\n");
    assert_eq!(unclear.remedy(), Some(Remedy::ChooseColumns { likeliest: Some([0, 2]) }));
    assert!(!unclear.to_string().contains("--"));
}

#[test]
fn only_fields_that_a_scenario_lacks_are_called_unknown() {
    let text =
        r#"{"waylay":1,"nodes":["a"],"links":[],"title":"t","seed":2,"lies":[],"target":"a","colour":1}"#;
    let (_, report) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
    let warnings: Vec<String> = report.warnings.iter().map(Warning::to_string).collect();
    assert_eq!(warnings, ["Unknown fields ignored: 1 (\"colour\")."]);
}

#[test]
fn a_typed_line_may_end_in_a_cost() {
    let typed =
        |text: &str| typed::read(text).map(|network| Vec::from_iter(costed_shape(&network)).join("; "));
    for (text, links) in [
        ("a b 4\nb c", "a-b 4; b-c 1"),
        ("1 2 3", "1-2 3"),
        ("a - b: 4", "a-b 4"),
        ("New York, Reno, 12", "New York-Reno 12"),
        ("Room 1 - Room 2", "Room 1-Room 2 1"),
        ("1 - 2 - 3", "1-2 1; 2-3 1"),
        ("1a 2b 3c", "1a-2b 1; 2b-3c 1"),
        ("a - Room 1b", "Room 1b-a 1"),
    ] {
        assert_eq!(typed(text).unwrap(), links, "{text}");
    }
    for cost in ["0", "-2", "1.5", "7x"] {
        assert_eq!(typed(&format!("a b\nb c {cost}")).unwrap_err().line(), Some(2), "{cost}");
    }
}

#[test]
fn a_typed_line_needs_no_quotes_around_a_known_name() {
    let old = typed::read("São Paulo, Lima\nRoom 1, Oslo\nA, B\nA B, Lima").unwrap();
    for (text, links) in [
        ("Oslo São Paulo 9", "Oslo-São Paulo 9"),
        ("São Paulo Bergen: 9", "Bergen-São Paulo 9"),
        ("São Paulo Room 1", "Room 1-São Paulo 1"),
        ("Oslo Room 1 5", "Oslo-Room 1 5"),
        ("Oslo Room 1", "Oslo-Room 1 1"),
        ("São Paulo", "São Paulo"),
        ("A B 4", "A-B 4"),
        ("São Paulo Norte - Oslo", "Oslo-São Paulo Norte 1"),
        ("\"New York\" A 2\nNew York B 3", "A-New York 2; B-New York 3"),
    ] {
        let (network, _) = typed::reread(text, &old).unwrap();
        assert_eq!(Vec::from_iter(costed_shape(&network)).join("; "), links, "{text}");
    }
}

#[test]
fn a_renamed_node_keeps_its_place() {
    let mut old = typed::read("a b\na c\nb c\nc d\ne").unwrap();
    old.positions = (0..5).map(|node| Some([f64::from(node), 0.0])).collect();
    for (text, heirs) in [
        ("a b\na x\nb x\nx d\ne", "a b x d e"),
        ("a b\na c\nb c\nc d\nx", "a b c d x"),
        ("p q\np r\nq r\nr s\nt", "p q r s t"),
        ("x y\nb x\na x\na b\nb new", "a b x y -"),
        ("a b\na x\nb c\nc d\ne", "a b c d e"),
        ("a b\na c\nb c\na x", "a b c - -"),
        ("p q\nq r", "- - - - -"),
    ] {
        let (new, places) = typed::reread(text, &old).unwrap();
        let names: Vec<&str> =
            places.iter().map(|place| place.map_or("-", |node| &new.names[node])).collect();
        assert_eq!(names.join(" "), heirs, "{text}");
        for (place, position) in places.iter().zip(&old.positions) {
            assert!(place.is_none_or(|node| new.positions[node] == *position), "{text}");
        }
    }
}

#[test]
fn one_bad_cost_is_named_although_costs_were_not_asked_for() {
    let slip = |text: &str| {
        let (_, report) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
        report.warnings.iter().map(Warning::to_string).find(|warning| warning.contains("above 0"))
    };
    for value in ["-3", "0", "7x"] {
        for text in
            [format!("s a 4\ns b 5\nb a {value}\na t 2\n"), format!("from,to,cost\na,b,1\nb,c,{value}\n")]
        {
            assert!(
                slip(&text).expect(&text).starts_with(&format!("Line 3 has the cost \"{value}\"")),
                "{text}"
            );
        }
    }
    assert!(slip("A,B,7 ms\nB,C,2 ms\n").is_some() && slip("graph LR\nA ---|7 ms| B\n").is_some());
    assert_eq!(slip("1|2|-1\n2|3|0\n3|4|-1\n"), None);
}

#[test]
fn a_shared_segment_and_its_switch_are_reported() {
    let (_, text) = cases(LABS).find(|(_, text)| text.contains("ethernet_switch")).unwrap();
    let (_, report) = read(text.as_bytes(), &ReadOptions::default()).unwrap();
    let warnings = report.map_warnings(Warning::to_string).warnings.join(" ");
    assert!(warnings.contains("all linked to each other: 1") && warnings.contains("\"SW\""), "{warnings}");
}

#[test]
fn the_kind_of_row_that_the_user_names_is_never_overruled() {
    for (text, shape_of_rows, links) in [
        ("r1 1.1\nr2 1.2", Shape::Links, "1.1-r1; 1.2-r2"),
        ("a yes\nb no", Shape::Links, "a-yes; b-no"),
        ("0 1 0\n1 0 1\n0 1 0", Shape::Links, "0-1"),
        ("a,b,c\nb,d", Shape::Neighbours, "a-b; a-c; b-d"),
        ("1 2 3\n2 4 5", Shape::Neighbours, "1-2; 1-3; 2-4; 2-5"),
        ("1 2 3\n2 4 5", Shape::NeighbourCosts, "1-2; 2-4"),
        ("0 5\n5 0", Shape::Matrix, "1-2"),
        ("4 1\n2", Shape::Matrix, "1-2; 1-3; 2-3"),
    ] {
        let options = ReadOptions { shape: Some(shape_of_rows), ..ReadOptions::default() };
        let (scenario, _) = read(text.as_bytes(), &options).expect(text);
        assert_eq!(Vec::from_iter(shape(&scenario.network)).join("; "), links, "{text}");
    }
}

#[test]
fn each_choice_opens_the_network_of_its_preview() {
    let mut offered = 0;
    for (_, text) in cases(FILES).chain(cases(FILES_WITH_COSTS)) {
        let options = ReadOptions::default().costs();
        for choice in read(text.as_bytes(), &options).err().iter().flat_map(|error| error.choices()) {
            let (_, report) = read(text.as_bytes(), &options.with(&choice.options)).expect(text);
            assert_eq!((report.nodes, report.links), (choice.nodes, choice.links), "{text}");
            offered += 1;
        }
    }
    assert!(offered > 15, "{offered}");
    // Reading the 0 as the least cost would only lead to the next refusal.
    assert!(read(b"a b 0\nb c -3\nc d 2", &ReadOptions::default().costs()).unwrap_err().remedy().is_none());
}
