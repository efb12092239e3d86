//! The bar at the top.

use leptos::{html, prelude::*};

use crate::pages::{PAGES, Page};

const LOGO: &str = include_str!("../../../../style/logo.svg");

#[component]
pub fn Masthead(
    page: Memo<&'static Page>,
    shows_source: RwSignal<bool>,
) -> impl IntoView {
    let groups = PAGES.chunk_by(|one, next| one.group == next.group);
    view! {
        <header class="masthead">
            <span class="brand">
                <span class="logo" inner_html=LOGO />
                "leptos-virtual-list"
            </span>
            <nav aria-label="Examples">
                {groups.map(|pages| menu(pages, page)).collect_view()}
            </nav>
            <button
                class="source-toggle"
                aria-expanded=move || shows_source.get().to_string()
                on:click=move |_| shows_source.update(|shows| *shows = !*shows)
            >
                "Source"
            </button>
        </header>
    }
}

/// A group's links are in a popover, which the browser closes on Escape or a click elsewhere.
fn menu(pages: &'static [Page], page: Memo<&'static Page>) -> impl IntoView {
    let group = pages[0].group;
    let id = format!("menu-{}", group.to_lowercase());
    let (button, popover) =
        (NodeRef::<html::Button>::new(), NodeRef::<html::Div>::new());
    // A popover is placed against the window, so it must be told where its button is.
    let left = RwSignal::new(0);
    let place = move |_| {
        left.set(button.get().map_or(0, |button| button.offset_left()))
    };
    let close =
        move |_| _ = popover.get().map(|popover| popover.hide_popover());
    let link = move |own: &'static Page| {
        let current = move || (page.get() == own).then_some("page");
        view! {
            <a href=format!("#/{}", own.name) aria-current=current on:click=close>
                <b>{own.label}</b> " " <span>{own.title}</span>
            </a>
        }
    };
    view! {
        <button
            popovertarget=id.clone()
            aria-current=move || (page.get().group == group).then_some("true")
            node_ref=button
            on:click=place
        >
            {group}
        </button>
        <div id=id popover="auto" node_ref=popover style:--left=move || format!("{}px", left.get())>
            {pages.iter().map(link).collect_view()}
        </div>
    }
}
