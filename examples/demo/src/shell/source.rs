//! A page's own file, highlighted.

use leptos::prelude::*;
use rustc_lexer::{LiteralKind, TokenKind, tokenize};

use crate::pages::Page;

const KEYWORDS: &str = "as async await const crate else enum false fn for if impl in let loop match move mut pub \
    return self struct true use while";

#[component]
pub fn SourceCode(page: Memo<&'static Page>) -> impl IntoView {
    let span = |(class, text): (Option<&'static str>, &'static str)| view! { <span class=class>{text}</span> };
    let line = move |line| view! { <span class="line" style:--indent=indent(line)>{runs(line).into_iter().map(span).collect_view()}</span> };
    view! {
        <p class="file">"pages/" <b>{move || page.get().name} ".rs"</b></p>
        <For each=move || [page.get()] key=|page| page.name let:page>
            <pre tabindex=0><code>{page.source.split_inclusive('\n').map(line).collect_view()}</code></pre>
        </For>
    }
}

/// Lets a wrapped line continue under its own start.
fn indent(line: &str) -> String {
    (line.len() - line.trim_start_matches(' ').len()).to_string()
}

/// Splits a line into stretches of one colour.
fn runs(line: &str) -> Vec<(Option<&'static str>, &str)> {
    let mut runs = Vec::new();
    let (mut colour, mut start, mut end) = (None, 0, 0);
    for token in tokenize(line) {
        let (text, rest) = line[end..].split_at(token.len);
        let class = class_of(token.kind, text, rest);
        if class != colour {
            runs.push((colour, &line[start..end]));
            (colour, start) = (class, end);
        }
        end += token.len;
    }
    runs.push((colour, &line[start..]));
    runs
}

fn class_of(kind: TokenKind, text: &str, rest: &str) -> Option<&'static str> {
    Some(match kind {
        TokenKind::LineComment => "comment",
        TokenKind::Literal {
            kind: LiteralKind::Int { .. } | LiteralKind::Float { .. },
            ..
        } => "digits",
        TokenKind::Literal { .. } => "string",
        TokenKind::Ident
            if KEYWORDS.split(' ').any(|keyword| keyword == text) =>
        {
            "keyword"
        }
        TokenKind::Ident if text.starts_with(char::is_uppercase) => "type",
        TokenKind::Ident if rest.starts_with(['(', '!', '=']) => "call",
        _ => return None,
    })
}
