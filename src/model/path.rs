//! Replays a path against a system, in constant memory, so that no solver has to be believed.

use super::{Config, Length, System};

/// Follows a path one configuration at a time, and tells whether the system can take it.
pub struct Replay<'a> {
    system: &'a System,
    start: Config,
    at: Option<Config>,
    steps: u64,
    valid: bool,
}

impl<'a> Replay<'a> {
    /// Expects a path of `system` that begins at `start`.
    pub fn new(system: &'a System, start: Config) -> Self {
        Self {
            system,
            start,
            at: None,
            steps: 0,
            valid: true,
        }
    }

    /// Takes the next configuration. The first one must be the start.
    pub fn visit(&mut self, next: Config) {
        match self.at.replace(next) {
            None => self.valid &= next == self.start,
            Some(at) => {
                self.valid &= self.system.step(at, next).is_some();
                self.steps += 1;
            }
        }
    }

    /// The path's length, if every step was a transition and the last one led to `end`.
    pub fn finish(&self, end: Config) -> Option<Length> {
        (self.valid && self.at == Some(end)).then_some(Length(self.steps))
    }

    /// Replays a whole path.
    pub fn run(system: &System, start: Config, path: &[Config], end: Config) -> Option<Length> {
        let mut replay = Replay::new(system, start);
        path.iter().for_each(|&config| replay.visit(config));
        replay.finish(end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{CounterKind, Effect, Guard, State, Transition};

    #[test]
    fn only_a_real_path_between_the_right_ends_replays() {
        let up = Transition::between(Guard::Zero, 0, Effect::Inc, 1);
        let down = Transition::between(Guard::Positive, 1, Effect::Dec, 0);
        let system = System::new(CounterKind::Nat, 2, [up, down]).unwrap();
        let at = |state, counter| Config::new(State(state), counter);
        let run = |from, path: &[Config], to| Replay::run(&system, from, path, to);
        assert_eq!(
            run(at(0, 0), &[at(0, 0), at(1, 1), at(0, 0)], at(0, 0)),
            Some(Length(2))
        );
        assert_eq!(
            run(at(0, 1), &[at(0, 1), at(1, 2)], at(1, 2)),
            None,
            "a zero test above zero"
        );
        assert_eq!(
            run(at(0, 0), &[at(0, 0), at(1, 0)], at(1, 0)),
            None,
            "the wrong effect"
        );
        assert_eq!(
            run(at(1, 1), &[at(0, 0)], at(0, 0)),
            None,
            "the wrong start"
        );
        assert_eq!(run(at(0, 0), &[at(0, 0)], at(1, 1)), None, "the wrong end");
        assert_eq!(run(at(0, 0), &[], at(0, 0)), None, "no configuration");
    }
}
