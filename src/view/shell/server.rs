//! The HTML that a server renders for a list.

use futures::future::{OptionFuture, join, join_all};
use leptos::{
    attr::{
        Attribute,
        any_attribute::{AnyAttribute, IntoAnyAttribute},
    },
    prelude::*,
    reactive::computed::ScopedFuture,
};

use super::{
    ListView, Shell,
    html::{RowCounter, Tag, Writer},
};
use crate::{
    sources::Listing,
    view::{
        aria::{Part, ROW_LABELS, first_foot_index, labels_named_by, names, total},
        opening::opens_at_end,
        options::Settings,
        rows::{RowDress, RowViews, ServerRow, ServerRows},
        styles::SPACER_CELL_STYLE,
    },
};

/// Names the attributes on the root that the app gave in place of the list's own, so that hydration
/// can tell whose they are.
pub(super) const APP_ATTRIBUTES: &str = "data-app-attributes";

impl Shell {
    /// Like a reactive closure, it reads the items anew each time, so that Suspense can wait for them.
    pub(super) fn dry_resolve(&mut self, template: &impl RowViews) {
        let [header, empty, footer] = &mut self.slots;
        self.definition.owner.with(|| {
            header.iter_mut().for_each(RenderHtml::dry_resolve);
            ServerRows::new(&self.definition, template).dry_resolve();
            empty.iter_mut().chain(footer).for_each(RenderHtml::dry_resolve);
        });
    }

    pub(super) async fn resolve(mut self, template: &impl RowViews) -> (Self, ServerRows) {
        let (definition, slots) = (&self.definition, std::mem::take(&mut self.slots));
        let [header, empty, footer] =
            slots.map(|slot| OptionFuture::from(slot.map(AnyView::resolve)));
        let rows = async { ServerRows::new(definition, template).resolve().await };
        let all = join(join(header, rows), join_all([empty, footer]));
        let ((header, rows), mut later) = definition.owner.with(|| ScopedFuture::new(all)).await;
        self.slots = [header, later[0].take(), later[1].take()];
        (self, rows)
    }

    fn write(self, html: &mut Writer<'_>, mut root: Tag, rows: &mut dyn FnMut() -> ServerRows) {
        let Self { definition, dress, slots: [header, empty, footer] } = self;
        let settings = &*definition.settings;
        let listing = Listing::of(&*definition.source, settings.is_reversed());
        // How many rows the header and the footer have shows only once they are written.
        let guess = usize::from(header.is_some()) + usize::from(footer.is_some());
        let [mut content, mut body] =
            [settings.content_style(), settings.body_style()].map(Tag::styled);
        if settings.is_table() { &mut content } else { &mut body }.classes =
            settings.markup.class.as_deref().unwrap_or_default().into();

        let mut given = Vec::new();
        for (part, name, value) in settings.list_attributes(listing, guess, &|name| root.get(name))
        {
            match part {
                Part::Root => given.extend(root.add(name, value).then_some(name)),
                Part::Content => _ = content.add(name, value),
                Part::Body => _ = body.add(name, value),
            }
        }
        root.add(APP_ATTRIBUTES, (!given.is_empty()).then(|| given.join(" ")));
        root.styles
            .insert_str(0, &settings.root_style(opens_at_end(settings) && may_reverse(&root)));

        let root = html.open("div", root);
        html.open("div", Tag::styled(settings.sizer_style()));
        let content = html.open(settings.content_tag(), content);
        let head_rows = write_slot(html, settings, 0, header, Some(RowCounter::new(Some(1))));
        html.open(settings.body_tag(), body);
        write_rows(html, settings, &dress, rows(), head_rows);
        html.close(settings.body_tag());
        write_slot(html, settings, 1, empty, None);
        let counter = RowCounter::new(first_foot_index(listing, head_rows));
        let foot_rows = write_slot(html, settings, 2, footer, Some(counter));
        [settings.content_tag(), "div", "div"].into_iter().for_each(|tag| html.close(tag));

        if settings.is_table() || !given.contains(&"aria-rowcount") {
            let count = |edge_rows| format!(" aria-rowcount=\"{}\"", total(listing, edge_rows));
            let list = if settings.is_table() { content } else { root };
            html.amend(list, &count(guess), &count(head_rows + foot_rows));
        }
    }
}

impl<Rows: RowViews, Attrs: Attribute> ListView<Rows, Attrs> {
    pub(super) fn write(self, html: &mut Writer<'_>, extra_attrs: Vec<AnyAttribute>) {
        let Self { shell, template, attrs, mut resolved } = self;
        let (definition, mut root) = (shell.definition.clone(), Tag::default());
        root.extend((attrs, extra_attrs));
        let mut rows =
            || resolved.take().unwrap_or_else(|| ServerRows::new(&definition, &*template));
        definition.owner.with(|| untrack(|| shell.write(html, root, &mut rows)));
        // A stream goes on after this view has gone, and the rows' owners must last until it ends.
        let owner = definition.owner;
        Owner::on_cleanup(move || drop(owner));
    }
}

/// The reversal that opens a list at its end sets `display`, which must not show a hidden list or
/// take the place of the app's own.
fn may_reverse(root: &Tag) -> bool {
    let mut properties = root.styles.split(';').filter_map(|style| style.split(':').next());
    root.get("hidden").is_none()
        && root.get("popover").is_none()
        && !properties.any(|name| matches!(name.trim(), "display" | "flex-direction" | "flex-flow"))
}

/// Returns how many table rows the slot has.
fn write_slot(
    html: &mut Writer<'_>,
    settings: &Settings,
    slot: usize,
    view: Option<AnyView>,
    counter: Option<RowCounter>,
) -> usize {
    let Some(view) = view else { return 0 };
    let counter = counter.filter(|_| settings.has_table_rows());
    let attrs = counter.iter().map(|counter| counter.clone().into_any_attr()).collect();
    html.element(
        settings.slot_tags()[slot],
        Tag::styled(&settings.slot_styles()[slot]),
        view,
        attrs,
    );
    counter.map_or(0, |counter| counter.count())
}

fn write_rows(
    html: &mut Writer<'_>,
    settings: &Settings,
    dress: &RowDress,
    ServerRows { listing, rooms_before, rows, room_after }: ServerRows,
    head_rows: usize,
) {
    rooms_before.into_iter().for_each(|room| write_spacer(html, settings, room));
    for ServerRow { index, style, content, attrs, owner } in rows {
        let labels =
            settings.row_labels(listing, index, head_rows, labels_named_by(attrs.as_ref()));
        let has_role = attrs.as_ref().is_some_and(|attrs| names(&attrs.keys(), "role"));
        let mut tag = Tag::styled(style);
        tag.classes = dress.class.as_deref().unwrap_or_default().into();
        tag.add("role", settings.row_role().filter(|_| !has_role));
        for (name, value) in ROW_LABELS.into_iter().zip(labels) {
            tag.add(name, value);
        }
        owner.with(|| {
            attrs.into_iter().for_each(|attrs| tag.extend(attrs));
            html.element(settings.row_tag(), tag, content, Vec::new());
        });
        Owner::on_cleanup(move || drop(owner));
    }
    write_spacer(html, settings, room_after);
}

fn write_spacer(html: &mut Writer<'_>, settings: &Settings, room: f64) {
    let mut tag = Tag::styled(settings.spacer_style(room));
    tag.add("hidden", (room <= 0.0).then_some(""));
    tag.add("aria-hidden", Some("true"));
    html.open(settings.row_tag(), tag);
    if settings.is_table() {
        html.open("td", Tag::styled(SPACER_CELL_STYLE));
        html.close("td");
    }
    html.close(settings.row_tag());
}
