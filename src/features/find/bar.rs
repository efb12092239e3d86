//! A ready bar for a search.

use js_sys::JSON;
use leptos::{ev, html::Input, oco::Oco, prelude::*, task::spawn_local};
use wasm_bindgen::prelude::*;
use web_sys::{Event, KeyboardEvent};

use super::Find;
use crate::browser::{
    Listener, key_of,
    page::{focused_near, window_of},
};

#[wasm_bindgen]
extern "C" {
    type Focusable;

    #[wasm_bindgen(method, catch)]
    fn focus(this: &Focusable, options: &JsValue) -> Result<(), JsValue>;
}

/// The names of a [`FindBar`]'s controls. They are English by default.
///
/// ```
/// use leptos_virtual_list::FindLabels;
///
/// let labels = FindLabels::new().field("Suchen").previous("Zurück").next("Weiter").close("Schließen");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FindLabels {
    field: Oco<'static, str>,
    previous: Oco<'static, str>,
    next: Oco<'static, str>,
    close: Oco<'static, str>,
}

impl FindLabels {
    /// "Find", "Previous match", "Next match" and "Close".
    pub fn new() -> Self {
        Self {
            field: "Find".into(),
            previous: "Previous match".into(),
            next: "Next match".into(),
            close: "Close".into(),
        }
    }

    /// The text field's name and placeholder.
    pub fn field(self, label: impl Into<Oco<'static, str>>) -> Self {
        Self { field: label.into(), ..self }
    }

    /// The name of the button for the previous match.
    pub fn previous(self, label: impl Into<Oco<'static, str>>) -> Self {
        Self { previous: label.into(), ..self }
    }

    /// The name of the button for the next match.
    pub fn next(self, label: impl Into<Oco<'static, str>>) -> Self {
        Self { next: label.into(), ..self }
    }

    /// The name of the button that closes the bar.
    pub fn close(self, label: impl Into<Oco<'static, str>>) -> Self {
        Self { close: label.into(), ..self }
    }
}

impl Default for FindLabels {
    fn default() -> Self {
        Self::new()
    }
}

/// A field, a count and buttons for a [`Find`]. Enter goes to the next match, Shift+Enter to the
/// previous one, and Escape ends the search.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Find, FindBar};
///
/// fn toolbar(find: Find) -> impl IntoView {
///     let open = RwSignal::new(false);
///     view! {
///         <button on:click=move |_| open.set(true)>"Find"</button>
///         <FindBar find open shortcut=true attr:class="find-bar" />
///     }
/// }
/// ```
///
/// It is a `div` with an `input`, an `output` and `button`s, and takes its looks from the page.
#[component]
pub fn FindBar(
    /// The search that the bar drives.
    find: Find,
    /// Whether the bar shows. It takes the focus when it opens, and gives it back when it closes.
    /// Without this the bar always shows, and has no button to close it.
    #[prop(optional)]
    open: Option<RwSignal<bool>>,
    /// Lets Ctrl+F or ⌘F open the bar and focus its field. From there, they open the browser's own.
    #[prop(optional)]
    shortcut: bool,
    /// The controls' names, for another language.
    #[prop(optional)]
    labels: FindLabels,
) -> impl IntoView {
    let field = NodeRef::<Input>::new();
    let is_open = move || open.is_none_or(|open| open.try_get() == Some(true));
    follow_opening(find, field, Memo::new(move |_| is_open()));
    if shortcut {
        Effect::new(move |_: Option<Option<Listener>>| {
            let (input, on_key) = (field.try_get()??, move |key| on_shortcut(&key, field, open));
            Some(Listener::new(&window_of(&input), "keydown", Box::new(on_key)))
        });
    }

    let close = move || {
        find.set_query("");
        open.map(|open| open.try_set(false));
    };
    let on_bar_key = move |event: KeyboardEvent| {
        let has_effect = open.is_some() || !untrack(|| find.query()).is_empty();
        if has_effect && key_of(&event).is_some_and(|(_, key)| key == "Escape") {
            event.prevent_default();
            close();
        }
    };
    let on_field_key = move |event: KeyboardEvent| {
        if key_of(&event).is_some_and(|(_, key)| key == "Enter") {
            event.prevent_default();
            if event.shift_key() { find.previous() } else { find.next() }
        }
    };
    let button = |label: Oco<'static, str>, sign: &'static str, act: Box<dyn Fn() + Send>| {
        let button = leptos::html::button().r#type("button").aria_label(label.clone());
        button.title(label).on(ev::click, move |_| act()).child(sign)
    };
    view! {
        <div role="search" style:display=move || (!is_open()).then_some("none") on:keydown=on_bar_key>
            <input
                type="text"
                autocomplete="off"
                spellcheck="false"
                enterkeyhint="search"
                aria-label=labels.field.clone()
                placeholder=labels.field
                node_ref=field
                prop:value=move || find.query()
                on:input=move |event| find.set_query(event_target_value(&event))
                on:keydown=on_field_key
            />
            <output aria-busy=move || find.is_searching().then_some("true")>{move || tally(find)}</output>
            {button(labels.previous, "↑", Box::new(move || find.previous()))}
            {button(labels.next, "↓", Box::new(move || find.next()))}
            {open.map(|_| button(labels.close, "×", Box::new(close)))}
        </div>
    }
}

/// Such as "3/120". A plus says that there may be more.
fn tally(find: Find) -> String {
    if find.query().is_empty() {
        return String::new();
    }
    let more = if find.is_searching() || find.is_partial() { "+" } else { "" };
    format!("{}/{}{more}", find.current().map_or(0, |number| number + 1), find.count())
}

fn on_shortcut(event: &Event, field: NodeRef<Input>, open: Option<RwSignal<bool>>) {
    let Some((event, key)) = key_of(event) else { return };
    // On a keyboard layout with no Latin letters, shortcuts go by a key's place.
    let is_f = key.eq_ignore_ascii_case("f") || (!key.is_ascii() && event.code() == "KeyF");
    let is_shortcut =
        is_f && event.ctrl_key() != event.meta_key() && !event.alt_key() && !event.shift_key();
    let Some(input) = field.try_get_untracked().flatten().filter(|_| is_shortcut) else { return };
    let has_focus = || focused_near(&input).as_ref() == Some(&input);
    if open.is_some_and(|open| open.try_get_untracked() == Some(false)) {
        open.map(|open| open.try_set(true));
        event.prevent_default();
    } else if !has_focus() {
        focus(field);
        // A bar that is hidden or inert leaves the key to the browser.
        if has_focus() {
            event.prevent_default();
        }
    }
}

fn follow_opening(find: Find, field: NodeRef<Input>, is_open: Memo<bool>) {
    // The effect's value is the element that had the focus before the bar took it.
    Effect::new(move |last: Option<Option<Focusable>>| {
        let is_open = is_open.try_get()?;
        let (opener, input) = (last?, field.try_get_untracked()??);
        let focused = focused_near(&input);
        if is_open {
            // The bar is displayed only after this effect, so the focus must wait.
            spawn_local(async move { focus(field) });
            return focused.map(JsCast::unchecked_into);
        }
        find.set_query("");
        let is_elsewhere = focused.is_some_and(|focused| {
            focused.tag_name() != "BODY" && focused.parent_node() != input.parent_node()
        });
        if let Some(opener) = opener.filter(|_| !is_elsewhere) {
            // The list must stay at the match, wherever the opener has scrolled to.
            let options = JSON::parse(r#"{"preventScroll":true}"#).ok()?;
            let _ = opener.focus(&options);
        }
        None
    });
}

fn focus(field: NodeRef<Input>) {
    if let Some(input) = field.try_get_untracked().flatten() {
        let _ = input.focus();
        input.select();
    }
}
