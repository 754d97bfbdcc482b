//! A corpus may be, or hold, a symbolic link.
#![cfg(unix)]

use crate::support::Desk;

const RUN: &str = "campaign --json --strategy random --seed 1 --states 5 --theorems zero";

fn link(desk: &Desk, name: &str, target: &str) {
    std::fs::create_dir_all(desk.path(name).parent().unwrap()).unwrap();
    std::os::unix::fs::symlink(desk.path(target), desk.path(name)).unwrap();
}

#[test]
fn links_are_followed_and_each_folder_is_read_once() {
    let desk = Desk::new();
    for (file, k) in [
        ("corpus/records/own.json", 3),
        ("shelf/deep/far.json", 4),
        ("single.json", 5),
    ] {
        desk.keep(file, &format!("family sawtooth {k}"));
    }
    link(&desk, "corpus/alias", "corpus/records");
    link(&desk, "corpus/records/circle", "corpus");
    link(&desk, "corpus/records/file.json", "single.json");
    link(&desk, "corpus/shelf", "shelf");
    link(&desk, "shelf/deep/back", "corpus");
    link(&desk, "door", "corpus");

    let lines = desk.run("regress --json door").exits(0).lines();
    let files: Vec<&str> = lines
        .iter()
        .filter_map(|line| line["file"].as_str())
        .collect();
    assert_eq!(
        files,
        [
            "door/records/file.json",
            "door/records/own.json",
            "door/shelf/deep/far.json"
        ]
    );

    desk.run("report door").exits(0);
    desk.run("merge copy door").exits(0);
    assert_eq!(desk.cases("copy").len(), 3);
}

#[test]
fn a_merge_writes_through_links_and_deletes_nothing_that_is_borrowed() {
    let desk = Desk::new();
    desk.run(&format!("{RUN} --count 5 --out poor")).exits(0);
    desk.run(&format!("{RUN} --count 20000 --out good"))
        .exits(0);
    desk.run("merge store poor/records").exits(0);
    let poor = desk.cases("poor");
    assert_ne!(poor, desk.cases("good"));

    link(&desk, "corpus/records", "store/records");
    link(&desk, "store/records/theirs", "poor/records");
    link(&desk, "door", "corpus");
    desk.run("merge door good").exits(0);

    assert!(desk.path("door").is_symlink() && desk.path("corpus/records").is_symlink());
    std::fs::remove_file(desk.path("store/records/theirs")).unwrap();
    assert_eq!(
        (desk.cases("store"), desk.cases("poor")),
        (desk.cases("good"), poor)
    );
}

#[test]
fn a_broken_link_is_named() {
    let desk = Desk::new();
    desk.keep("case.json", "family sawtooth 3");
    link(&desk, "door", "gone");
    link(&desk, "corpus/records", "gone");

    desk.run("merge door case.json")
        .refuses("door is a link to");
    desk.run("merge corpus case.json")
        .refuses("corpus/records is a link to");
    assert!(
        desk.run("regress corpus")
            .exits(1)
            .stdout
            .contains("corpus/records")
    );
}
