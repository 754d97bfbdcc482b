//! Fitting text into a given number of columns. Widths are those on a terminal, not in bytes.

use console::{Alignment, measure_text_width, pad_str, truncate_str};

/// One line of at most `width` columns, with a mark where it was cut.
pub fn clip(text: &str, width: usize) -> String {
    let text = text.replace(char::is_control, " ");
    let mark = if width == 0 { "" } else { "…" };
    if measure_text_width(&text) <= width {
        text
    } else {
        truncate_str(&text, width, mark).into_owned()
    }
}

/// The same, filled up to exactly `width` columns.
pub fn cell(text: &str, width: usize) -> String {
    pad_str(&clip(text, width), width, Alignment::Left, None).into_owned()
}

/// How many rows the lines take on a screen of this width.
pub fn rows(lines: &[String], width: usize) -> usize {
    let rows_of = |line: &String| measure_text_width(line).div_ceil(width).max(1);
    lines.iter().map(rows_of).sum()
}

/// Breaks `text` after a semicolon or a comma. Later lines are indented by `indent`.
pub fn wrap(text: &str, indent: usize, width: usize) -> Vec<String> {
    let fits = |text: &str| measure_text_width(text.trim_end()) + indent <= width;
    let clauses = text.split_inclusive("; ");
    let pieces = clauses.flat_map(|clause| match fits(clause) {
        true => vec![clause],
        false => clause.split_inclusive(", ").collect(),
    });

    let (mut lines, mut line) = (vec![], String::new());
    for piece in pieces {
        let needed = measure_text_width(&line) + measure_text_width(piece.trim_end());
        if needed > width && !line.is_empty() {
            lines.push(line.trim_end().to_owned());
            line = " ".repeat(indent);
        }
        line += piece;
    }
    lines.push(line);
    lines
}

/// The items in one line, less as many from the middle as it takes. The first and the last stay.
pub fn elide(items: &[String], separator: &str, width: usize) -> String {
    let keeping = |kept: usize| {
        if kept >= items.len() {
            return items.join(separator);
        }
        let (head, tail) = (&items[..kept.div_ceil(2)], &items[items.len() - kept / 2..]);
        [head, &["…".to_owned()], tail].concat().join(separator)
    };

    let most = items.len().min(width);
    let mut lines = (3..=most).rev().map(keeping);
    lines
        .find(|line| measure_text_width(line) <= width)
        .unwrap_or_else(|| keeping(2))
}

/// The items in at most `height` lines, running down as few columns as that takes. If the width
/// does not hold them all, the last place says how many are left out.
pub fn columns(items: &[String], width: usize, height: usize) -> Vec<String> {
    const GAP: usize = 3;

    let widest = items.iter().map(|item| measure_text_width(item)).max();
    let widest = widest.unwrap_or(0).clamp(1, width);
    let places = height.max(1).saturating_mul((width + GAP) / (widest + GAP));

    let mut shown = items[..items.len().min(places)].to_vec();
    if items.len() > places {
        shown[places - 1] = format!("… {} more", items.len() - places + 1);
    }

    let across = shown.len().div_ceil(height.max(1)).max(1);
    let down = shown.len().div_ceil(across);
    let line = |row: usize| {
        let cells = shown[row..].iter().step_by(down);
        let cells: Vec<String> = cells.map(|item| cell(item, widest)).collect();
        cells.join(&" ".repeat(GAP)).trim_end().to_owned()
    };
    (0..down).map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(count: usize) -> Vec<String> {
        (0..count).map(|i| format!("number {i}")).collect()
    }

    #[test]
    fn only_the_middle_of_a_list_is_left_out() {
        assert_eq!(elide(&numbers(2), ", ", 5), "number 0, number 1");
        assert_eq!(elide(&numbers(3), ", ", 28), "number 0, number 1, number 2");
        assert_eq!(
            elide(&numbers(1000), ", ", 40),
            "number 0, number 1, …, number 999"
        );
    }

    #[test]
    fn columns_count_what_they_leave_out() {
        assert_eq!(columns(&numbers(2), 20, 2), numbers(2));
        assert_eq!(
            columns(&numbers(9), 20, 2),
            ["number 0   number 2", "number 1   … 6 more"]
        );
    }
}
