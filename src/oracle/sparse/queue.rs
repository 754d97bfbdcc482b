//! The engine's events, earliest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::event::Event;
use crate::model::budget::Grow;

/// A heap with a place in front of it. A deep nesting is a chain of single events, which then
/// never touch the heap.
pub struct Queue {
    /// No later than any event in the heap, or [`Event::NEVER`] if the place is empty.
    next: Event,
    heap: BinaryHeap<Reverse<Event>>,
}

impl Queue {
    /// An empty queue.
    pub fn new() -> Self {
        Self {
            next: Event::NEVER,
            heap: BinaryHeap::new(),
        }
    }

    /// Adds an event.
    #[inline(always)]
    pub fn push(&mut self, event: Event) {
        if self.next == Event::NEVER && self.heap.peek().is_none_or(|first| event < first.0) {
            self.next = event;
        } else if self.next == Event::NEVER {
            self.heap.room_for(1).push(Reverse(event));
        } else {
            self.heap.room_for(1).push(Reverse(event.max(self.next)));
            self.next = event.min(self.next);
        }
    }

    /// Takes out the earliest event.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Event> {
        match std::mem::replace(&mut self.next, Event::NEVER) {
            Event::NEVER => self.heap.pop().map(|Reverse(event)| event),
            event => Some(event),
        }
    }
}
