use crate::{data, json, refusal, run, words};

#[test]
fn an_exercises_phases_are_those_of_its_scenario() {
    for kind in ["rounds", "failure", "failure --poison-reverse"] {
        let exercise = json(&words(&format!("exercise --seed 7 --kind {kind}")), b"");
        let scenario = &exercise["scenario"];
        assert!(scenario["target"].is_string() && scenario["infinity"].is_u64(), "{scenario}");
        assert_eq!(exercise["phases"], json(&["rounds", "-"], scenario.to_string().as_bytes())["phases"]);
    }
}

#[test]
fn an_exercise_is_printed_with_its_key() {
    for kind in ["rounds", "table", "failure", "messages", "lie"] {
        let text = String::from_utf8(run(&["exercise", "--kind", kind], b"").stdout).unwrap();
        let (question, key) = text.split_once("\nKey\n").unwrap();
        assert!(question.contains("a – b: ") && question.contains("___") && !key.contains("___"), "{text}");
    }
    assert!(refusal(&words("exercise --kind lie --routers 30"), b"").contains("from 5 to 9"));
}

#[test]
fn marking_writes_the_gradebook_from_a_file_or_a_link() {
    let path = |name: &str| data(&format!("homework/{name}")).to_str().unwrap().to_owned();
    let read = |name: &str| std::fs::read_to_string(path(name)).unwrap();
    for assignment in [path("assignment-1.json"), read("assignment-1.link")] {
        let output =
            run(&["mark", &assignment, &path("hand-in-1.json"), &path("codes-1.csv"), "-"], b"notes");
        assert_eq!(String::from_utf8(output.stdout).unwrap(), read("gradebook-1.csv"));
        assert!(String::from_utf8(output.stderr).unwrap().contains("- was not marked: this is no hand-in"));
    }
    assert!(refusal(&["mark", &path("hand-in-1.json"), "-"], b"").contains("this is no assignment"));
}
