//! Controls that the pages share.

use leptos::{ev::SubmitEvent, prelude::*};
use leptos_virtual_list::VirtualListHandle;

use crate::data::{Character, with_commas};

/// Picks one of some named values.
#[component]
pub fn Choice<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    value: RwSignal<T>,
    #[prop(into)] of: Vec<(&'static str, T)>,
) -> impl IntoView {
    let option = move |&(name, own): &(&'static str, T)| {
        view! { <option prop:selected=move || value.get() == own>{name}</option> }
    };
    let options = of.iter().map(option).collect_view();
    let pick = move |event| {
        let picked = event_target_value(&event);
        if let Some((_, own)) = of.iter().find(|(name, _)| *name == picked) {
            value.set(*own);
        }
    };
    view! { <label class="field">{label} <select on:change=pick>{options}</select></label> }
}

#[component]
pub fn Switch(label: &'static str, value: RwSignal<bool>) -> impl IntoView {
    view! { <label class="field"><input type="checkbox" role="switch" bind:checked=value /> {label}</label> }
}

/// Asks for one of `len` numbers that start at `from`. The browser refuses anything else, and says why.
#[component]
pub fn GoTo(
    #[prop(optional)] from: usize,
    len: usize,
    suggest: usize,
    on_go: impl Fn(usize) + 'static,
) -> impl IntoView {
    let text = RwSignal::new(suggest.to_string());
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        // A number field also accepts forms such as "1e6".
        if let Ok(index) = text.read().parse::<f64>() {
            on_go(index as usize);
        }
    };
    let width = format!("{}ch", len.to_string().len() + 5);
    view! {
        <form class="joined" on:submit=submit>
            <input type="number" aria-label="Go to" required min=from
                max=from + len - 1 style:width=width bind:value=text />
            <button class="primary">"Go"</button>
        </form>
    }
}

/// A list's live figures. Children add more `Figure`s.
#[component]
pub fn Readout(
    list: VirtualListHandle,
    #[prop(optional, into)] len: Option<Signal<usize>>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let visible = move || match list.visible_range() {
        range if range.is_empty() => "none".to_owned(),
        range => format!(
            "{}–{}",
            with_commas(range.start),
            with_commas(range.end - 1)
        ),
    };
    view! {
        <dl class="readout">
            {len.map(|len| view! {
                <Figure name="Items">{move || with_commas(len.get())}</Figure>
            })}
            <Figure name="Mounted">{move || list.rendered_range().len()}</Figure>
            <Figure name="Visible">{visible}</Figure>
            {children.map(|children| children())}
        </dl>
    }
}

#[component]
pub fn Figure(name: &'static str, children: Children) -> impl IntoView {
    view! { <div data-figure=name><dt>{name}</dt><dd>{children()}</dd></div> }
}

pub enum Icon {
    First,
    Back,
    Forward,
    Last,
    Remove,
    Star,
}

#[component]
pub fn IconButton(label: &'static str, icon: Icon) -> impl IntoView {
    let path = match icon {
        Icon::First => "M4 3h8M4 11l4-4 4 4",
        Icon::Back => "M4 10l4-4 4 4",
        Icon::Forward => "M4 6l4 4 4-4",
        Icon::Last => "M4 13h8M4 5l4 4 4-4",
        Icon::Remove => "M4 4l8 8M12 4l-8 8",
        Icon::Star => {
            "M8 1.8l1.9 4 4.3.6-3.1 3 .7 4.4L8 11.7l-3.8 2.1.7-4.4-3.1-3 4.3-.6z"
        }
    };
    view! {
        <button class="icon" aria-label=label title=label>
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg>
        </button>
    }
}

/// A character with its name and block. Some have more to tell, so cards differ in height.
#[component]
pub fn CharacterCard(
    #[prop(into)] character: Signal<&'static Character>,
) -> impl IntoView {
    let facts = move || {
        character
            .get()
            .facts()
            .into_iter()
            .map(|fact| view! { <span>{fact}</span> })
            .collect_view()
    };
    view! {
        <div class="character" style:--hue=move || character.get().hue().to_string()>
            <bdi class="glyph">{move || character.get().glyph}</bdi>
            <div>
                <p class="name">{move || character.get().name()}</p>
                <p class="muted">{move || character.get().block}</p>
                <p class="chips">{facts}</p>
            </div>
            <code class="muted">{move || character.get().code()}</code>
        </div>
    }
}
