//! Names every released item of the library with its type. If this file stops compiling, so does somebody's program.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use ocsbound::{
    Accept, Bound, Case, Checked, Config, Counter, CounterKind, Distance, Effect, Ends, Error,
    Guard, Length, Limit, Longest, Proof, Query, Reading, Rejection, Result, Rule, Solution, State,
    System, Theorem, Transition, limits,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

macro_rules! implement {
    ([$($name:ty),+]: $($bounds:tt)+) => {{
        fn implements<T: $($bounds)+>() {}
        $(implements::<$name>();)+
    }};
}

const _TRAITS: fn() = || {
    implement!([
        Accept, Bound, Case, Checked, Config, Counter, CounterKind, Effect, Ends, Guard, Length, Limit, Longest,
        Proof, Query, Reading, Rejection, Rule, State, System, Theorem, Transition
    ]: Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static);
    implement!([
        Config, Counter, CounterKind, Effect, Ends, Guard, Length, Query, State, Theorem, Transition
    ]: Copy + Ord + Hash);
    implement!([System]: Ord + Hash);
    implement!([Accept]: Copy + Hash + clap::ValueEnum);
    implement!([Limit, Reading, Rule]: Copy);
    implement!([Accept, Longest, Proof, Rejection, Rule]: Eq);
    implement!([Accept, Counter, CounterKind, Ends, Length, Proof, State]: Default);
    implement!([Accept, Bound, Config, Counter, Effect, Length, Rule, State]: Display);
    implement!([Accept, Case, Counter, Length, Proof, State]: Serialize + DeserializeOwned);
    implement!([Error, Rejection]: std::error::Error + Send + Sync + 'static);
    implement!([Bound]: From<Theorem> + FromStr<Err = Error>);
    implement!([Solution<'static>]: Unpin);
};

#[allow(clippy::type_complexity)]
const _FUNCTIONS: () = {
    let _: fn(&System, Query) -> Result<Solution<'_>> = ocsbound::solve;
    let _: fn(&Case) -> Result<Case> = ocsbound::certify;
    let _: fn(&Case) -> std::result::Result<(), Rejection> = ocsbound::verify;
    let _: fn(&System, &[Bound], &[Ends]) -> Result<Checked> = ocsbound::check;
    let _: fn(&str) -> std::result::Result<Case, Error> = ocsbound::parse_case;
    let _: fn(&'static str) -> Result<Vec<Case>> = ocsbound::read_cases;
    let _: fn(&'static Path) -> Result<Vec<Case>> = ocsbound::read_cases;
    let _: fn(PathBuf) -> Result<Vec<Case>> = ocsbound::read_cases;
    let _: fn(&Case) -> String = ocsbound::to_json;
    let _: fn(&str, &[u64]) -> Result<Case> = ocsbound::family;
    let _: fn(&Case, Accept) -> Result<Option<Vec<String>>> = ocsbound::shortest_word;
    let _: fn(&Case, Accept) -> Result<Longest> = ocsbound::longest_word;
};

const _METHODS: () = {
    let _: fn(State) -> usize = State::index;
    let _: fn(Effect) -> i64 = Effect::delta;
    let _: fn(i64) -> Option<Effect> = Effect::from_delta;
    let _: fn(State, i64) -> Config = Config::new;
    let _: [Ends; 2] = [Ends::ZERO, Ends::new(0i64, 0i64)];
    let _: fn(State, State, Ends) -> Query = Query::between;
    let _: fn(Query) -> Ends = Query::ends;
    let _: fn(Guard, State, Effect, State) -> Transition = Transition::new;

    let _: fn(CounterKind, usize, Vec<Transition>) -> Result<System> = System::new;
    let _: fn(CounterKind, usize, std::iter::Empty<Transition>) -> Result<System> = System::new;
    let _: fn(&System) -> CounterKind = System::kind;
    let _: fn(&System) -> usize = System::states;
    let _: fn(&System) -> &[Transition] = System::transitions;
    let _: fn(&System, Config) -> &[Transition] = System::enabled;

    let _: fn(System) -> Case = Case::new;
    let _: fn(Case, Query) -> Case = Case::asking;
    let _: fn(&Case) -> Result<Query> = Case::query;
    let _: fn(&Case) -> bool = Case::asks_for_a_word;
    let _: fn(&Case, State) -> String = Case::name;

    let _: fn(&Solution<'static>) -> Option<Length> = Solution::length;
    type Visit = Box<dyn FnMut(Config)>;
    let _: fn(&mut Solution<'static>, Visit) -> Result<()> = Solution::walk;
    let _: fn(&mut Solution<'static>) -> Result<Vec<Config>> = Solution::path;

    let _: fn(&Bound, usize, Ends) -> Result<Limit> = Bound::limit;
    let _: fn(&Bound, &System) -> bool = Bound::applies_to;
    let _: fn(&Bound) -> bool = Bound::is_zero_to_zero;
    let _: fn(&Bound) -> Option<Theorem> = Bound::theorem;
    let _: fn() -> Vec<Bound> = Bound::theorems;
    let _: fn(Limit) -> i64 = Limit::floor;
    let _: fn(Limit, Length) -> bool = Limit::allows;
    let _: fn(Limit, Length) -> f64 = Limit::ratio;
    let _: fn(&Reading) -> bool = Reading::holds;
    let _: fn(&Reading) -> f64 = Reading::ratio;
};

/// Users may build these structs, so none may gain a field.
const _OPEN_STRUCTS: fn() = || {
    let (state, counter, _): (_, _, Distance) = (State(0u16), Counter(0i64), Some(Length(0u64)));
    let config = Config { state, counter };
    let _ = (
        Ends {
            a: counter,
            b: counter,
        },
        Query {
            from: config,
            to: config,
        },
    );
    let _ = Transition {
        source: state,
        guard: Guard::Zero,
        effect: Effect::Keep,
        target: state,
    };
};

const _FIELDS: fn(Case, Checked, Reading, Rejection) = |case, checked, reading, rejection| {
    let _: (System, Vec<String>, [Option<Config>; 2]) =
        (case.system, case.names, [case.from, case.to]);
    let _: (Option<Distance>, Option<Proof>) = (case.length, case.proof);
    let _: (Option<String>, Option<Accept>) = (case.title, case.accept);
    let _: (Length, Vec<(Bound, Reading)>) = (checked.longest, checked.worst);
    let _: (Query, Length, Limit) = (reading.query, reading.length, reading.limit);
    let _: (Rule, String) = (rejection.rule, rejection.detail);
};

/// Users may match these enums without a wildcard, so none may gain a variant.
const _CLOSED_ENUMS: fn(Accept, CounterKind, Effect, Guard, Longest) =
    |accept, kind, effect, guard, longest| {
        let (Accept::Final | Accept::FinalZero) = accept;
        let (CounterKind::Nat | CounterKind::Int) = kind;
        let (Effect::Dec | Effect::Keep | Effect::Inc) = effect;
        let (Guard::Positive | Guard::Zero | Guard::Negative) = guard;
        let (Longest::Empty | Longest::Word(_) | Longest::Infinite(_)) = longest;
        let _: fn(Vec<String>) -> Longest = Longest::Word;
        let _: fn([Vec<String>; 5]) -> Longest = Longest::Infinite;
    };

const _OPEN_ENUMS: fn(std::io::Error, Box<Case>) = |source, case| {
    let _ = [
        Theorem::Zero,
        Theorem::General,
        Theorem::Integer,
        Theorem::Blind,
        Theorem::Net,
    ];
    let _ = [
        Rule::Complete,
        Rule::WellFormed,
        Rule::Closed,
        Rule::Shortest,
        Rule::Attained,
    ];
    let _ = [Rule::Answer, Rule::Run];
    let _: [fn(String) -> Error; 2] = [Error::Input, Error::Limit];
    let _ = [
        Error::Io {
            place: String::new(),
            source,
        },
        Error::Disagreement {
            what: String::new(),
            case,
        },
    ];
};

/// A limit may rise.
const _LIMITS: () = {
    assert!(limits::MAX_STATES >= 16_384usize);
    assert!(limits::MAX_COUNTER >= 1_000_000_000_000i64);
    assert!(limits::MAX_FILE_BYTES >= 256u64 << 20);
    assert!(limits::MAX_PATH_STEPS >= 50_000_000u64);
    assert!(limits::MAX_RUN_STEPS >= 10_000_000u64);
};

#[test]
fn defaults_and_discriminants_stay() {
    assert_eq!(
        [Effect::Dec as i64, Effect::Keep as i64, Effect::Inc as i64],
        [-1, 0, 1]
    );
    assert_eq!(
        <(Accept, CounterKind, Ends)>::default(),
        (Accept::Final, CounterKind::Nat, Ends::new(0, 0))
    );
}
