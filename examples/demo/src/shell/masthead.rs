//! The bar at the top.

use leptos::{html, prelude::*};

use crate::pages::{PAGES, Page};

const LOGO: &str = include_str!("../../../../style/logo.svg");

#[component]
pub fn Masthead(
    page: Memo<&'static Page>,
    shows_source: RwSignal<bool>,
) -> impl IntoView {
    view! {
        <header class="masthead">
            <span class="brand">
                <span class="logo" inner_html=LOGO />
                "leptos-virtual-list"
            </span>
            <nav aria-label="Examples">
                {PAGES.iter().map(|own| link(own, page)).collect_view()}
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

fn link(own: &'static Page, page: Memo<&'static Page>) -> impl IntoView {
    let node = NodeRef::<html::A>::new();
    let current = move || (page.get() == own).then_some("page");
    // On a phone the links overflow, so bring the current one to the middle.
    Effect::new(move || {
        if let Some(link) = current().and(node.get())
            && let Some(nav) = link.parent_element()
        {
            let room = nav.client_width() - link.offset_width();
            nav.set_scroll_left(link.offset_left() - room / 2);
        }
    });
    view! {
        <a href=format!("#/{}", own.name) aria-current=current node_ref=node>
            {own.label}
        </a>
    }
}
