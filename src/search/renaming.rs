//! The small renumberings of states that searches share.

use crate::model::State;

/// The number that `p` has once `gone` is gone.
pub fn closing_up(p: State, gone: State) -> State {
    State(p.0 - u16::from(p > gone))
}

/// The number that `p` has once a state is put in at `new`.
#[cfg(feature = "run")]
pub fn making_room(p: State, new: State) -> State {
    State(p.0 + u16::from(p >= new))
}

/// The number that `state` has once `p` and `q` have changed places.
#[cfg(feature = "run")]
pub fn swapping(state: State, p: State, q: State) -> State {
    if state == p {
        q
    } else if state == q {
        p
    } else {
        state
    }
}
