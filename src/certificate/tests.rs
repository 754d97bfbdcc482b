use super::*;
use crate::format::parse_case;
use crate::model::{Case, Config, DropRow, Length, State};

/// Up through 0 and 1, down through 2 and 3. The table is written out, so these tests need no
/// solver.
fn valid() -> Case {
    parse_case(
        r#"{"states": 4, "zero": [[0,1,1]], "positive": [[1,1,2],[2,-1,3],[3,-1,2],[3,0,3]],
            "from": [0,0], "to": [2,0], "length": 4,
            "proof": {"drop": [[1,[2],[3]], [2,[3],[1]], [3,[2],[1]]]}}"#,
    )
    .unwrap()
}

fn row(p: u32, entries: &[(u32, u64)]) -> DropRow {
    DropRow(
        p,
        Vec::from_iter(entries.iter().map(|e| e.0)).into(),
        entries.iter().map(|e| Length(e.1)).collect(),
    )
}

fn rows(case: &mut Case) -> &mut Vec<DropRow> {
    &mut case.proof.as_mut().unwrap().drop
}

#[track_caller]
fn rejects(rule: Rule, reason: &str, damage: impl FnOnce(&mut Case)) {
    let mut case = valid();
    damage(&mut case);
    let rejection = verify(&case).unwrap_err();
    assert_eq!(rejection.rule, rule, "{rejection}");
    assert!(rejection.detail.contains(reason), "{rejection}");
}

#[test]
fn accepts_a_length_and_an_unreachable() {
    let mut case = valid();
    assert_eq!(verify(&case), Ok(()));
    (case.to, case.length) = (Some(Config::new(State(3), 0)), Some(None));
    assert_eq!(verify(&case), Ok(()));
}

#[test]
fn complete() {
    rejects(Rule::Complete, "proof", |c| c.proof = None);
    rejects(Rule::Complete, "length", |c| c.length = None);
    rejects(Rule::Complete, "from", |c| c.from = None);
    rejects(Rule::Complete, "unknown state", |c| {
        c.to = Some(Config::new(State(4), 0))
    });
    rejects(Rule::Complete, "negative", |c| {
        c.to = Some(Config::new(State(0), -1))
    });
    rejects(Rule::Complete, "limit", |c| {
        c.to = Some(Config::new(State(0), i64::MAX))
    });
}

#[test]
fn well_formed() {
    rejects(Rule::WellFormed, "rising order", |c| rows(c).swap(0, 1));
    rejects(Rule::WellFormed, "rising order", |c| {
        rows(c).push(row(3, &[]))
    });
    rejects(Rule::WellFormed, "rising order", |c| {
        rows(c).push(row(4, &[]))
    });
    rejects(Rule::WellFormed, "drop[1]", |c| {
        rows(c)[0] = row(1, &[(2, 3), (2, 3)])
    });
    rejects(Rule::WellFormed, "drop[1]", |c| {
        rows(c)[0] = row(1, &[(4, 3)])
    });
    rejects(Rule::WellFormed, "drop[1]", |c| {
        rows(c)[0] = row(1, &[(2, u64::MAX)])
    });
    rejects(Rule::WellFormed, "drop[1]", |c| rows(c)[0].2.clear());
    rejects(Rule::WellFormed, "below zero", |c| {
        c.proof.as_mut().unwrap().drop_negative.push(row(0, &[]))
    });
}

#[test]
fn closed() {
    rejects(Rule::Closed, "row 3", |c| rows(c).truncate(2));
    rejects(Rule::Closed, "row 1", |c| {
        rows(c).clear();
        c.length = Some(None);
    });
    rejects(Rule::Closed, "row 0", |c| {
        c.from = Some(Config::new(State(1), 1))
    });
}

#[test]
fn shortest() {
    rejects(Rule::Shortest, "drop[1][2]", |c| {
        rows(c)[0] = row(1, &[(2, 4)]);
        c.length = Some(Some(Length(5)));
    });
    rejects(Rule::Shortest, "drop[1][2]", |c| {
        rows(c)[0] = row(1, &[]);
        c.length = Some(None);
    });
}

#[test]
fn attained() {
    rejects(Rule::Attained, "drop[1][2] = 2", |c| {
        rows(c)[0] = row(1, &[(2, 2)]);
        c.length = Some(Some(Length(3)));
    });
    rejects(Rule::Attained, "drop[1][3] = 9", |c| {
        rows(c)[0] = row(1, &[(2, 3), (3, 9)])
    });
    // State 3 has a loop, through which this entry might pass as its own support.
    rejects(Rule::Attained, "drop[3][0] = 0", |c| {
        *rows(c) = vec![row(3, &[(0, 0), (2, 1)])]
    });
}

#[test]
fn answer() {
    rejects(Rule::Answer, "give 4", |c| c.length = Some(Some(Length(5))));
    rejects(Rule::Answer, "claim is unreachable", |c| {
        c.length = Some(None)
    });
    rejects(Rule::Answer, "give unreachable", |c| {
        c.to = Some(Config::new(State(1), 0))
    });
}

/// The shortcuts of `repeat` against taking every step, on maps with long transients and several
/// rates of growth.
#[test]
fn a_repeated_map_gives_what_single_steps_give() {
    use rand::{RngExt, SeedableRng};

    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    for _ in 0..300 {
        let n = random.random_range(1..7);
        let mut entry = |q: usize| {
            random
                .random_bool(0.35)
                .then(|| (q, random.random_range(1..20)))
        };
        let matrix: minplus::Matrix = (0..n)
            .map(|_| (0..n).filter_map(&mut entry).collect())
            .collect();
        let map = |row: &minplus::Vector| minplus::times(row, &matrix);

        let mut row = vec![(0, 0)];
        for count in 0..40 {
            assert_eq!(
                minplus::repeat(n, vec![(0, 0)], count, &map),
                row,
                "{matrix:?} to the power {count}"
            );
            row = map(&row);
        }
    }
}
