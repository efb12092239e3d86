//! The elements around a list's rows. They are ordinary Leptos views, so they hydrate and take an
//! app's attributes as any others do.

use std::sync::Arc;

use leptos::{
    html::{custom, div},
    oco::Oco,
    prelude::*,
};

use super::{
    VirtualListHandle,
    driver::Blueprint,
    opening::opens_at_end,
    options::{MarkupKind, Settings},
    rows::{RowDress, RowTemplate, RowsView},
};
use crate::sources::Feed;

pub(super) struct Slots {
    pub header: Option<ViewFn>,
    pub footer: Option<ViewFn>,
    pub empty: Option<ViewFn>,
    pub placeholder: Option<ViewFn>,
    pub row_class: Option<Oco<'static, str>>,
}

pub(super) fn shell<Rows: RowTemplate>(
    settings: Settings,
    feed: Arc<dyn Feed>,
    template: Arc<Rows>,
    slots: Slots,
    handle: Option<VirtualListHandle>,
) -> impl IntoView {
    let Slots { header, footer, empty, placeholder, row_class } = slots;
    let settings = Arc::new(settings);
    let is_table = settings.is_table();
    let in_table = move |tag| if is_table { tag } else { "div" };
    let (root_style, sizer_style, content_style, body_style) = untrack(|| {
        (
            settings.root_style(opens_at_end(&settings)),
            settings.sizer_style(),
            settings.content_style(),
            settings.body_style(),
        )
    });

    let (list_role, class) =
        (settings.markup.roles.map(|roles| roles.0), settings.markup.class.clone());
    let (table_class, body_class) = if is_table { (class, None) } else { (None, class) };
    let scrolls = !settings.scroller.is_shared();
    // A role lets the root take a name, which a focusable scroller should have.
    let root_role = list_role.filter(|_| !is_table).unwrap_or("group");
    let body_role = match (settings.markup.kind, list_role) {
        (MarkupKind::Table, _) => None,
        (_, Some(_)) => Some("none"),
        // Safari takes the role from a `ul` that has no bullets.
        (_, None) => Some("list"),
    };

    let dress = RowDress {
        class: row_class,
        placeholder,
        has_header: header.is_some(),
        has_footer: footer.is_some(),
    };
    let edge = |slot: Option<ViewFn>, tag, is_header| {
        slot.map(|slot| {
            custom(in_table(tag)).style(settings.edge_style(is_header)).child(slot.run())
        })
    };
    let (header, footer) = (edge(header, "thead", true), edge(footer, "tfoot", false));
    let empty = empty.map(|empty| {
        let feed = Arc::clone(&feed);
        let is_empty = ArcMemo::new(move |_| feed.len() == 0 && !feed.is_busy());
        custom(in_table("tbody")).child(move || is_empty.get().then(|| empty.run()))
    });

    let body = custom(settings.body_tag()).role(body_role).class(body_class).style(body_style);
    let rows = RowsView {
        blueprint: Blueprint { settings, feed, owner: Owner::new(), handle },
        template,
        dress,
    };
    let content = custom(in_table("table"))
        .role(list_role.filter(|_| is_table))
        .class(table_class)
        .style(content_style)
        .child((header, body.child(rows), empty, footer));
    div()
        .role(root_role)
        .tabindex(scrolls.then_some("0"))
        .style(root_style)
        .child(div().style(sizer_style).child(content))
}
