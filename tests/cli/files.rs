//! Files as people have them are read rightly, or the doubt is said.

use std::io::Write;

use crate::support::Desk;

#[test]
fn tables_are_read_by_their_columns() {
    let desk = Desk::new();
    for (table, length) in [
        (
            "source,target,label,effect,guard\ns,m,x,+1,zero\nm,m,x,-1,positive\nm,t,y,0,zero\n",
            3,
        ),
        (",source,target,label\n0,s,m,a\n1,m,t,b\n", 2),
        (
            "source,target,label,remark\ns,m,a,\"two\nlines\"\nm,t,b,one\n",
            2,
        ),
        ("'s' 'a' 'm'\n'm' 'b' 't'\n", 2),
    ] {
        let answer = desk
            .pipe(table, "solve - --from s:0 --to t:0 --json")
            .exits(0)
            .last();
        assert_eq!(answer["length"], length, "{table}");
    }
}

#[test]
fn gzip_is_known_by_its_content_in_every_format() {
    let desk = Desk::new();
    let texts = [
        "s a m\nm b t\n",
        "s -> m +2\nm -> t -2\n",
        r#"{"states": ["s", "m", "t"], "zero": [["s", 0, "m"], ["m", 0, "t"]]}"#,
    ];
    for (number, text) in texts.into_iter().enumerate() {
        let mut encoder = flate2::write::GzEncoder::new(vec![], flate2::Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        let packed = encoder.finish().unwrap();

        desk.write(&format!("packed/{number}"), &packed);
        desk.write("cut.gz", &packed[..packed.len() - 1]);
    }

    let answers = desk
        .run("solve packed --from s:0 --to t:0 --json")
        .exits(0)
        .lines();
    assert!(answers.len() == 3 && answers.iter().all(|answer| answer["length"] == 2));
    desk.run("check cut.gz")
        .refuses("cut.gz: the gzip data is cut short");
}

#[test]
fn labels_take_their_effects_from_flags() {
    let desk = Desk::new();
    let solve = |flags: &str| {
        desk.pipe(
            "s up m\nm a t\nm x t\nt up m\n",
            &format!("solve - --from s:0 --to t:0 --json {flags}"),
        )
    };

    assert_eq!(
        solve("--effect up=+3 --effect x=-3").exits(0).last()["length"],
        2
    );
    assert_eq!(
        solve("--effect up=2 --reverse up=-2 --other-labels skip")
            .exits(0)
            .last()["length"],
        2
    );
    assert_eq!(
        solve("--effect a=skip --other-labels 0").exits(0).last()["length"],
        2
    );
    assert!(solve("--effect up=-1 --effect x=skip").exits(0).last()["length"].is_null());
    solve("--effect up=100001").refuses("exceeds the limit");
}

#[test]
fn doubts_are_warnings() {
    let desk = Desk::new();
    for (text, command, warning) in [
        (
            r#"{"states": ["5", "0"], "zero": [[0, 0, 1]]}"#,
            "check -",
            "is read as an index",
        ),
        (
            r#"{"states": 2, "initial": [0], "final": [1], "zero": [[0, 0, 1, "ε"]]}"#,
            "word -",
            "is read as a letter",
        ),
        (
            "s a t\n",
            "check - --effect up=1",
            "--effect 'up=+1' matches no label",
        ),
    ] {
        let ran = desk.pipe(text, command).exits(0);
        assert!(ran.stderr.contains(warning), "{}", ran.stderr);
    }
}

#[test]
fn a_large_integer_in_an_origin_keeps_its_digits() {
    let origin = r#""origin":{"seed":123456789012345678901234567890}"#;
    let written = Desk::new()
        .pipe(
            &format!(r#"{{"states": 1, {origin}}}"#),
            "convert - --to json",
        )
        .exits(0);
    assert!(written.stdout.contains(origin));
}
