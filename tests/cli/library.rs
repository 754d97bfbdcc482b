//! Campaigns that a program extends, and what the commands make of their folders.

use ocsbound::{
    Campaign, Class, CounterKind, Dice, Effect, Guard, Result, State, System, Transition,
};

use crate::support::Desk;

/// Zero tests from each state to a random one.
fn jumps(dice: &mut Dice, states: usize) -> Result<System> {
    let jump = |p| {
        Transition::new(
            Guard::Zero,
            State(p),
            Effect::Keep,
            State(dice.below(states) as u16),
        )
    };
    System::new(CounterKind::Nat, states, (0..states as u16).map(jump))
}

fn without_loops() -> Campaign {
    let has_no_loop =
        |system: &System| Ok(system.transitions().iter().all(|t| t.source != t.target));
    let own = Campaign::new().own_generator("jumps", Class::Nat, jumps);
    own.property("no loop", has_no_loop).seed(1).states(3..=5)
}

#[test]
fn a_failed_property_is_shrunk_saved_and_resumed_like_a_bound() {
    let desk = Desk::new();
    let whole = without_loops().count(900).run(desk.path("whole")).unwrap();
    assert!(whole.violations() > 100 && whole.violations() < 900);
    assert!(
        whole
            .counterexamples()
            .all(|(_, case)| case.system.transitions().len() == 1)
    );

    without_loops()
        .count(333)
        .threads(1)
        .run(desk.path("parts"))
        .unwrap();
    let resumed = without_loops()
        .count(900)
        .resume(desk.path("parts"))
        .unwrap();
    resumed
        .run(|_| std::ops::ControlFlow::Continue(()))
        .unwrap();
    assert_eq!(desk.cases("parts"), desk.cases("whole"));

    desk.run("regress whole").exits(0);
    desk.run("report whole").exits(0);
    assert!(
        desk.run("merge all whole")
            .exits(1)
            .stdout
            .contains("property:no loop")
    );
    desk.run("campaign --resume --out whole")
        .refuses("own generator");
}

#[test]
fn a_generator_that_breaks_its_promise_ends_the_campaign() {
    let desk = Desk::new();
    let refusal = |name: &str, class, extra: usize| {
        let campaign =
            Campaign::new().own_generator(name, class, move |dice, n| jumps(dice, n + extra));
        campaign
            .count(9)
            .run(desk.path(name))
            .err()
            .unwrap()
            .to_string()
    };

    assert!(refusal("large", Class::Nat, 1).contains("states, and drew"));
    assert!(refusal("no net", Class::Net, 0).contains("outside its class net"));
}

#[test]
#[should_panic(expected = "a bug of the user's")]
fn a_panic_in_a_property_reaches_the_caller() {
    let campaign = Campaign::new().property("broken", |_| panic!("a bug of the user's"));
    let _ = campaign.states(2..=2).count(9).run(Desk::new().path("run"));
}
