//! Printing a path step by step, so that the text of a long one is never held in memory.

use std::fmt::Display;
use std::io::Write;
use std::iter::once;

use console::{Alignment, measure_text_width, pad_str};
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::Value;

use super::output::{self, Output, write_failed};
use super::stack::Stack;
use super::view::View;
use crate::format::rule_text;
use crate::model::budget::{Grow, reserve};
use crate::model::{Config, Model, Result, Spot};
use crate::oracle::wide::Route;

/// How many configurations decide where the column of rules begins.
const MEASURED: usize = 1000;

/// Prints an answer and then streams its path, which in JSON becomes the object's last key.
pub fn with_path<'a>(
    out: &mut Output,
    answer: &Value,
    text: &str,
    case: impl Into<View<'a>>,
    walk: impl FnOnce(&mut dyn FnMut(Config)) -> Result<()>,
) -> Result<()> {
    let view = case.into();
    let mut listing = Listing::new(out, answer, text);

    // A walk cannot be stopped, so after a failed write its steps are passed over.
    let mut written = Ok(());
    walk(&mut |config| {
        if written.is_ok() {
            written = listing.add_config(view, config.into());
        }
    })?;
    written?;

    listing.close()
}

/// The same for a route of a model, with the rule of each step. The route must have its rules.
pub fn with_route(
    out: &mut Output,
    answer: &Value,
    text: &str,
    model: &Model,
    route: &Route,
) -> Result<()> {
    let texts = rule_texts(model, route);
    let rules = route.rules.iter().flatten().map(|rule| &texts[rule]);
    let mut listing = Listing::new(out, answer, text);

    if listing.out.json {
        for spot in once(route.start).chain(route.steps(model).map(|(_, spot)| spot)) {
            listing.add_config(model.into(), spot)?;
        }
        listing.add_list("rules", rules)?;
    } else {
        let first = configurations(model, route).take(MEASURED);
        let width = first.map(|config| measure_text_width(&config)).max();

        let mut configs = configurations(model, route);
        listing.add_line(configs.next().unwrap_or_default())?;
        for (config, rule) in configs.zip(rules) {
            let config = pad_str(&config, width.unwrap_or(0), Alignment::Left, None);
            listing.add_line(format_args!("{config}  by {rule}"))?;
        }
    }
    listing.close()
}

/// Each rule that `route` takes, as the user wrote it.
fn rule_texts(model: &Model, route: &Route) -> FxHashMap<u32, String> {
    let mut texts = FxHashMap::default();

    for &number in route.rules.iter().flatten() {
        texts.room_for(1).entry(number).or_insert_with(|| {
            let text = rule_text(model, &model.machine.rules()[number as usize]);
            reserve(text.capacity());
            text
        });
    }
    texts
}

/// The configurations of `route` for a person. A pushdown machine shows its stack.
fn configurations<'a>(model: &'a Model, route: &'a Route) -> impl Iterator<Item = String> + 'a {
    let mut stack = Stack::at(model, route.start);
    let steps = route.steps(model).map(|(rule, spot)| (Some(rule), spot));

    once((None, route.start))
        .chain(steps)
        .map(move |(rule, spot)| {
            let Some(stack) = &mut stack else {
                return output::config(model, spot);
            };

            if let Some(rule) = rule {
                stack.take(rule);
            }
            format!("({}, {stack})", model.name(spot.state))
        })
}

/// A path that is being printed. The answer waits for the first step, since a walk may be refused.
struct Listing<'a> {
    out: &'a mut Output,
    answer: &'a Value,
    text: &'a str,
    steps: u64,
}

impl<'a> Listing<'a> {
    fn new(out: &'a mut Output, answer: &'a Value, text: &'a str) -> Self {
        Self {
            out,
            answer,
            text,
            steps: 0,
        }
    }

    fn add_config(&mut self, view: View<'_>, spot: Spot) -> Result<()> {
        if !self.out.json {
            return self.add_line(output::config(view, spot));
        }

        if self.steps == 0 {
            let object = self.answer.to_string();
            let unclosed = &object[..object.len() - 1];
            write!(self.out.raw(), "{unclosed},\"path\":[").map_err(write_failed)?;
        }
        self.add_item(&(view.name(spot.state), spot.counter))
    }

    /// Ends the JSON list in hand, and goes on with another under `key`.
    fn add_list(&mut self, key: &str, mut items: impl Iterator<Item: Serialize>) -> Result<()> {
        write!(self.out.raw(), "],\"{key}\":[").map_err(write_failed)?;

        self.steps = 0;
        items.try_for_each(|item| self.add_item(&item))
    }

    fn add_item(&mut self, item: &impl Serialize) -> Result<()> {
        if self.steps > 0 {
            self.out.raw().write_all(b",").map_err(write_failed)?;
        }

        self.steps += 1;
        serde_json::to_writer(self.out.raw(), item).map_err(|error| write_failed(error.into()))
    }

    fn add_line(&mut self, step: impl Display) -> Result<()> {
        if self.steps == 0 {
            self.out.line(self.text)?;
        }

        self.out.line(format_args!("{:>8}  {step}", self.steps))?;
        self.steps += 1;
        Ok(())
    }

    fn close(self) -> Result<()> {
        if self.out.json {
            self.out.line("]}")
        } else {
            Ok(())
        }
    }
}
