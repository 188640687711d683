use std::collections::BTreeSet;
use std::io::Write;

use super::class::{ClassReport, HandInFault};
use super::sheet::Grade;
use super::*;
use crate::graph::UNREACHABLE;
use crate::scenario::Scenario;
use crate::simulate::{Playback, prospects};
use crate::solve::Solution;
use crate::work::{Progress, block_on};

const ASSIGNMENT: &str = include_str!("../../tests/data/homework/assignment-1.json");

fn question(kind: Kind, routers: usize, highest_cost: u32, poison_reverse: bool) -> Question {
    Question { kind, routers, highest_cost, poison_reverse, scenario: None }
}

/// Each kind at the corners of its settings.
fn all_questions() -> impl Iterator<Item = Question> {
    let variants = Kind::ALL.iter().flat_map(|&kind| [(kind, false), (kind, true)]);
    variants.filter(|&(kind, poison)| !poison || kind.has_poison_reverse()).flat_map(|(kind, poison)| {
        ROUTERS.flat_map(move |routers| {
            [*HIGHEST_COSTS.start(), *HIGHEST_COSTS.end()].map(|cost| question(kind, routers, cost, poison))
        })
    })
}

fn drawn(question: &Question, seed: u32) -> Scenario {
    let assignment =
        Assignment { title: String::new(), practice: false, seed, questions: vec![question.clone()] };
    assignment.version("", &[]).unwrap().remove(0).0
}

fn key_of(sheet: &Sheet) -> Vec<String> {
    sheet.marks().map(|mark| mark.key.split(" or ").next().unwrap().to_owned()).collect()
}

fn words(text: &str) -> Vec<String> {
    text.split(' ').map(str::to_owned).collect()
}

/// A letter for each cell: right, follows, wrong or blank.
fn grades(kind: Kind, scenario: &str, answers: &str) -> String {
    let sheet =
        kind.sheet(&crate::formats::scenario_file::parse(scenario).unwrap(), &words(answers)).unwrap();
    let letter = |grade| {
        [(Grade::Right, 'r'), (Grade::Follows, 'f'), (Grade::Wrong, 'w')]
            .iter()
            .find(|known| known.0 == grade)
            .map_or('b', |known| known.1)
    };
    sheet.marks().map(|mark| letter(mark.verdict)).collect()
}

#[test]
fn the_key_earns_everything_and_versions_differ_but_are_alike_in_size() {
    for question in all_questions() {
        let (mut keys, mut rows) = (BTreeSet::new(), BTreeSet::new());
        let mut lazy_means = [0.0; 3];
        for seed in 0..12 {
            let scenario = drawn(&question, seed);
            let blank = question.kind.sheet(&scenario, &[]).unwrap();
            let score = |answers: &[String]| question.kind.sheet(&scenario, answers).unwrap().score();
            assert_eq!((blank.score(), score(&key_of(&blank))), (0.0, 1.0), "{question:?}");
            for (sum, lazy) in lazy_means.iter_mut().zip(["inf", "1", "no"]) {
                *sum += score(&vec![lazy.to_owned(); 200]) / 12.0;
            }
            keys.insert((key_of(&blank), blank.prompt.clone()));
            rows.insert(blank.grids.iter().map(|grid| grid.rows.len()).sum::<usize>());
        }
        assert!(lazy_means.iter().all(|&mean| mean < 0.42), "{lazy_means:?} on {question:?}");
        assert!(keys.len() >= 8 && rows.len() == 1, "{} keys and rows {rows:?} for {question:?}", keys.len());
    }
}

#[test]
fn the_rounds_of_a_key_are_the_simulators() {
    for question in all_questions().filter(|question| [Kind::Rounds, Kind::Failure].contains(&question.kind))
    {
        let scenario @ Scenario { network, setup } = &drawn(&question, 3);
        let (solution, progress) =
            (Solution::without_search(&network.graph, &setup.attack).unwrap(), Progress::silent());
        let target = setup.view.target.unwrap();
        let mut playback =
            block_on(Playback::new(&solution, solution.announcements(target), &setup.timeline, &progress))
                .unwrap();
        let mut played = vec![Vec::new(); playback.phase_count()];
        while let Some(step) = playback.next_step(crate::routing::Watch::Nothing) {
            if step.event == crate::routing::Event::Round {
                played[playback.phase].push(Vec::from_iter(
                    playback.simulator.belief.iter().map(|&d| Some(d).filter(|&d| d != UNREACHABLE)),
                ));
            }
        }
        assert_eq!(phases(scenario).unwrap(), played);
        let asked = played
            .last()
            .unwrap()
            .iter()
            .flat_map(|round| round.iter().enumerate().filter(|&(node, _)| node != target));
        let asked: Vec<String> =
            asked.map(|(_, distance)| distance.map_or("∞".to_owned(), |d| d.to_string())).collect();
        assert_eq!(key_of(&question.kind.sheet(scenario, &[]).unwrap()), asked);
    }
}

#[test]
fn the_boldest_lie_is_the_least_that_loses_nothing_and_wins_a_router() {
    for seed in 0..100 {
        let scenario @ Scenario { network, setup } =
            &drawn(&question(Kind::Lie, 5 + seed as usize % 5, 7, false), seed);
        let (liar, target) = (setup.attack.colluders[0], setup.view.target.unwrap());
        let solution = Solution::without_search(&network.graph, &setup.attack).unwrap();
        let all = block_on(prospects(&solution, liar, target, &Progress::silent()));
        let boldest = all.iter().find(|prospect| prospect.lost == 0).unwrap();
        let truthful =
            all.iter().find(|prospect| prospect.says == network.graph.distances(target)[liar]).unwrap();
        let key = key_of(&Kind::Lie.sheet(scenario, &[]).unwrap());
        assert_eq!(key[0], boldest.says.to_string());
        // The liar's own messages count as intercepted.
        assert_eq!(key.iter().filter(|cell| *cell == "yes").count() + 1, boldest.intercepted);
        assert!(boldest.intercepted > truthful.intercepted);
    }
}

#[test]
fn questions_on_policy_have_the_models_keys_and_only_take_scenarios_under_policy() {
    let small = r#"{"waylay":3,"protocol":"policy","nodes":["e","w","t","h","x"],"target":"t",
        "links":[["e","w"],["e","t"],["w","h"],["w","x"]],"customers":[["e","t"],["w","h"],["w","x"]],
        "colluders":["x"],"strategy":"hijack"}"#;
    assert_eq!(grades(Kind::ChosenRoutes, small, "t 1 e 2 w 3 w 2"), "rrrrrrrw");
    assert_eq!(grades(Kind::Fooled, small, "t no x yes w no"), "rrrrrw");
    let scenario = crate::formats::scenario_file::parse(small).unwrap();
    assert!(Kind::Lie.sheet(&scenario, &[]).unwrap_err().contains("must route by distance"));
    let by_distance = drawn(&question(Kind::Lie, 5, 7, false), 1);
    assert!(Kind::Fooled.sheet(&by_distance, &[]).unwrap_err().contains("must route by policy"));
}

#[test]
fn one_slip_is_not_punished_again() {
    let line =
        r#"{"waylay":2,"nodes":["t","a","b","c"],"links":[["t","a",2],["a","b",3],["b","c",1]],"target":"t""#;
    let rounds = &format!("{line}}}");
    assert_eq!(grades(Kind::Rounds, rounds, "2 ∞ inf 2 5 - 2 5 6"), "rrrrrrrrr");
    assert_eq!(grades(Kind::Rounds, rounds, "2 ∞ ∞ 2 4 ∞ 2 5 5"), "rrrrwrrrf");
    assert_eq!(grades(Kind::Rounds, rounds, "2 ∞ ∞ 2 4 ∞ 2 5 7"), "rrrrwrrrw");
    assert_eq!(grades(Kind::Rounds, rounds, "2 ∞ ∞ 2  ∞ 2 5 6"), "rrrrbrrrr");
    assert_eq!(grades(Kind::Rounds, rounds, "∞ ∞ ∞ ∞ ∞ ∞ ∞ ∞ ∞"), "wrrwwrwww");
    let messages = &format!(
        r#"{},"events":[{{"send":"t"}},{{"send":"a"}},{{"send":"b"}}]}}"#,
        line.replace(":2,", ":3,")
    );
    assert_eq!(grades(Kind::Messages, messages, "2 5 2 6 t a b"), "rrrrrrr");
    assert_eq!(grades(Kind::Messages, messages, "3 6 3 7 t a a"), "wfffrrw");
}

#[test]
fn a_name_gives_one_version_however_it_is_typed() {
    for [one, other] in [
        ["Ann Lee", " ann  LEE "],
        ["Jürgen Weiß", "JU\u{308}RGENWEISS"],
        ["İlker", "ilker"],
        ["１２３", "12 3"],
    ] {
        assert_eq!(student_key(one), student_key(other));
    }
    assert_ne!(student_key("René"), student_key("Rene"));
}

#[test]
fn stored_assignments_and_hand_ins_keep_their_versions_and_marks() {
    let assignment = Assignment::read(ASSIGNMENT).unwrap();
    let link = include_str!("../../tests/data/homework/assignment-1.link");
    assert_eq!(Assignment::read(link).unwrap(), assignment);
    assert_eq!(Assignment::read(&assignment.file()).unwrap(), assignment);
    assert_eq!(
        Assignment::read(&format!("https://example.org/#{}&embed", assignment.fragment())).unwrap(),
        assignment
    );
    let files = [
        ("hand-in-1.json", &include_bytes!("../../tests/data/homework/hand-in-1.json")[..]),
        ("codes-1.csv", include_bytes!("../../tests/data/homework/codes-1.csv")),
    ];
    let report = marked(&assignment, &files, "");
    assert_eq!(report.gradebook, include_str!("../../tests/data/homework/gradebook-1.csv"));
    let newer = ASSIGNMENT.replace("\"waylay_assignment\": 1", "\"waylay_assignment\": 2");
    assert!(Assignment::read(&newer).unwrap_err().to_string().contains("newer Waylay"));
}

#[test]
fn a_seed_always_gives_the_same_question() {
    let describe =
        |question: Question| key_of(&question.kind.sheet(&drawn(&question, 1), &[]).unwrap()).join(" ");
    // Later kinds join at the end, and need a line of their own.
    assert_eq!(
        student::hash(&all_questions().take(60).map(describe).collect::<String>()),
        0x91d2_a701_3a9f_5f29
    );
}

fn marked(assignment: &Assignment, files: &[(&str, &[u8])], class_list: &str) -> ClassReport {
    let files = Vec::from_iter(
        files.iter().map(|(name, bytes)| NamedFile { name: (*name).to_owned(), bytes: bytes.to_vec() }),
    );
    block_on(mark_class(assignment, &files, class_list, &Progress::silent())).unwrap()
}

fn perfect(assignment: &Assignment, student: &str, time: u64) -> HandIn {
    let answers = assignment.version(student, &[]).unwrap().iter().map(|(_, sheet)| key_of(sheet)).collect();
    HandIn { assignment: assignment.id(), student: student.to_owned(), time, answers }
}

#[test]
fn a_class_is_marked_whatever_else_is_handed_in() {
    let assignment = Assignment::read(ASSIGNMENT).unwrap();
    let [ann, bo, cy, di, formula] =
        ["Ann Lee", "Bo", "Cy", "Di", "=1+1"].map(|name| perfect(&assignment, name, 9));
    let early = HandIn { student: "ann lee".to_owned(), time: 5, answers: Vec::new(), ..ann.clone() };
    let foreign = perfect(&Assignment { seed: 1, ..assignment.clone() }, "Flo", 9);
    let copied = HandIn { student: "Gus".to_owned(), ..bo.clone() };
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in [
        ("Ann_1/answers.json", ann.file()),
        ("Ann_2/answers.json", early.file()),
        ("Bo_1/onlinetext.html", format!("<p>{}</p>", bo.code())),
        ("Ed_1/answers.json", ann.file()[..60].replace("answers", "waylay_hand_in")),
        ("__MACOSX/._answers.json", "\0".to_owned()),
    ] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    let (cy, di) = (cy.code(), di.code());
    let form = format!(
        "name,code\nCy,\"{}\n{}\"\nDi,{}\nFlo,{}\nGus,{}\nHal,\nx,{}\n",
        &cy[..70],
        &cy[70..],
        &di[..70],
        foreign.code(),
        copied.code(),
        formula.code()
    );
    let files = [("course.zip", &zip.finish().unwrap().into_inner()[..]), ("form.csv", form.as_bytes())];
    let report = marked(&assignment, &files, "Surname;First name;Group\nLee;Ann;A\n;Bo;A\nDi;;A\n");

    let students = Vec::from_iter(
        report
            .students
            .iter()
            .map(|student| (student.name.as_str(), student.score == 1.0, student.notes.len())),
    );
    assert_eq!(
        students,
        [("=1+1", true, 1), ("Ann Lee", true, 1), ("Bo", true, 0), ("Cy", true, 1), ("Gus", false, 1)]
    );
    let unmarked = Vec::from_iter(report.unmarked.iter().map(|one| (one.source.as_str(), one.fault)));
    assert_eq!(
        unmarked,
        [
            ("course.zip/Ed_1/answers.json", HandInFault::Damaged),
            ("form.csv, line 4 (Di)", HandInFault::Damaged),
            ("form.csv, line 5 (Flo)", HandInFault::Foreign),
            ("form.csv, line 7 (Hal)", HandInFault::Damaged),
            ("course.zip/Ann_2/answers.json", HandInFault::Repeated),
        ]
    );
    assert_eq!(report.missing, ["Di"]);
    assert!(report.gradebook.contains("\n\"'=1+1\",100.0,"), "{}", report.gradebook);
}

#[test]
fn a_cut_or_altered_code_is_never_marked() {
    let hand_in = perfect(&Assignment::read(ASSIGNMENT).unwrap(), "Ann", 9);
    let code = hand_in.code();
    assert_eq!(HandIn::from_code(&code).0.unwrap(), hand_in);
    for at in hand_in::CODE_START.len()..code.len() {
        assert!(HandIn::from_code(&code[..at]).0.is_err(), "{at}");
        let altered = format!("{}é{}", &code[..at], &code[at + 1..]);
        assert!(HandIn::from_code(&altered).0.is_err(), "{at}");
    }
}

#[test]
fn a_question_that_cannot_be_set_says_why() {
    let ring = r#"{"waylay":1,"nodes":["a","b"],"links":[["a","b"]],"target":"a"}"#;
    for (question, cause) in [
        (r#""kind":"rounds","routers":4"#.to_owned(), "routers must be from 5 to 9"),
        (r#""kind":"table","poison_reverse":true"#.to_owned(), "has no poison reverse"),
        (r#""kind":"essay""#.to_owned(), "unknown variant"),
        (format!(r#""kind":"failure","scenario":{ring}"#), "needs a target, and a change"),
        (format!(r#""kind":"lie","scenario":{ring}"#), "needs one colluder"),
    ] {
        let error = Assignment::read(&format!(r#"{{"waylay_assignment":1,"questions":[{{{question}}}]}}"#))
            .unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
