//! Drawings of cases with awkward names.

use super::{Figure, to_dot, to_svg, to_tikz};
use crate::format::parse_case;

#[test]
fn names_stay_text_in_every_drawing() {
    let text = r#"{"states": ["q_1 50%", "a&b\\", "\"<x>\""], "initial": [0], "final": [],
        "zero": [[0, 1, 1, "$é"]]}"#;
    let figure = Figure::new(&parse_case(text).unwrap(), &[]);

    for (drawing, parts) in [
        (
            to_dot(&figure),
            [r#""q_1 50%""#, r#""a&amp;b\\""#, r#""\"<x>\"""#, "$é / +1"],
        ),
        (
            to_svg(&figure),
            [
                ">q_1 50%<",
                r">a&amp;b\<",
                ">&quot;&lt;x&gt;&quot;<",
                "$é / +1",
            ],
        ),
        (
            to_tikz(&figure),
            [
                r"{q\_1 50\%}",
                r"{a\&b\texttt{\char92}}",
                r"\texttt{\char60}x",
                r"{\char36}\'{e} / +1",
            ],
        ),
    ] {
        assert!(parts.iter().all(|part| drawing.contains(part)), "{drawing}");
    }
}
