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
    ListView, UnbuiltList,
    html::{RowCounter, Tag, Writer},
    server_rows::{ServerRow, ServerRows},
};
use crate::{
    browser::Part,
    dom::{
        attributes::{first_foot_index, list_attributes, row_attributes, row_styles},
        definition::ListDefinition,
        feature::RowFacts,
        preview::server_row_facts,
        row::{FIRST_FLAG, ROW_NUMBERS, RowViews, names, numbers_named_by},
        styles::{body_style, content_style, padding_style, root_styles, sizer_style, slot_styles},
    },
    settings::Settings,
};

/// Names the attributes on the root that the app gave in place of the list's own, so that hydration
/// can tell whose they are.
pub(super) const APP_ATTRIBUTES: &str = "data-app-attributes";

impl UnbuiltList {
    /// Like a reactive closure, it reads the items anew each time, so that Suspense can wait for
    /// them.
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
        let Self { definition: list, column_group, slots: [header, empty, footer], .. } = self;
        let (settings, listing) = (&list.settings, list.listing());
        let (markup, tags) = (&settings.markup, settings.markup.tags);
        // How many rows the header and the footer have shows only once they are written, so the
        // list's `aria-rowcount` is written with a guess and corrected at the end.
        let guess = usize::from(header.is_some()) + usize::from(footer.is_some());
        let [mut content, mut body] = [content_style(&list), body_style(&list)].map(Tag::styled);
        if tags.class_part == Part::Content { &mut content } else { &mut body }.classes =
            markup.class.as_deref().unwrap_or_default().into();

        let mut given = Vec::new();
        for (part, name, value) in list_attributes(&list, listing, guess, &|name| root.get(name)) {
            match part {
                Part::Root => given.extend(root.add(name, value).then_some(name)),
                Part::Content => _ = content.add(name, value),
                Part::Body => _ = body.add(name, value),
            }
        }
        root.add(APP_ATTRIBUTES, (!given.is_empty()).then(|| given.join(" ")));
        root.styles.insert_str(0, &root_style(settings, list.opens_at_end() && may_reverse(&root)));

        let root = html.open("div", root);
        html.open("div", Tag::styled(sizer_style(settings)));
        let content = html.open(tags.content, content);
        if let Some(view) = column_group {
            html.element("colgroup", Tag::default(), view, Vec::new());
        }
        let head_rows = write_slot(html, &list, 0, header, Some(RowCounter::new(Some(1))));
        html.open(tags.body, body);
        write_rows(html, &list, rows(), head_rows);
        html.close(tags.body);
        write_slot(html, &list, 1, empty, None);
        let counter = RowCounter::new(first_foot_index(listing, head_rows));
        let foot_rows = write_slot(html, &list, 2, footer, Some(counter));
        [tags.content, "div", "div"].into_iter().for_each(|tag| html.close(tag));

        if !given.contains(&"aria-rowcount") {
            let count =
                |slot_rows| format!(" aria-rowcount=\"{}\"", listing.announced_total(slot_rows));
            let tag = if tags.role_part == Part::Content { content } else { root };
            html.amend(tag, &count(guess), &count(head_rows + foot_rows));
        }
    }
}

impl<Rows: RowViews, Attrs: Attribute> ListView<Rows, Attrs> {
    pub(super) fn write(self, html: &mut Writer<'_>, extra_attrs: Vec<AnyAttribute>) {
        let Self { unbuilt, template, attrs, mut resolved } = self;
        let (definition, mut root) = (unbuilt.definition.clone(), Tag::default());
        root.extend((attrs, extra_attrs));
        let mut rows =
            || resolved.take().unwrap_or_else(|| ServerRows::new(&definition, &*template));
        definition.owner.with(|| untrack(|| unbuilt.write(html, root, &mut rows)));
        // A stream goes on after this view has gone, and the rows' owners must last until it ends.
        let owner = definition.owner.clone();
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

/// A reversed flex container opens at its end with no script. Hydration undoes the reversal.
fn root_style(settings: &Settings, opens_at_end: bool) -> String {
    let reversal =
        [("display", "flex"), ("flex-direction", settings.along("column-reverse", "row-reverse"))];
    let styles =
        root_styles(settings).into_iter().chain(reversal.into_iter().filter(|_| opens_at_end));
    styles.flat_map(|(name, value)| [name, ":", value, ";"]).collect()
}

/// Returns how many of the slot's children screen readers count as rows.
fn write_slot(
    html: &mut Writer<'_>,
    list: &ListDefinition,
    slot: usize,
    view: Option<AnyView>,
    counter: Option<RowCounter>,
) -> usize {
    let (Some(view), markup) = (view, &list.settings.markup) else { return 0 };
    let counter = counter.filter(|_| markup.has_row_indexes());
    let attrs = counter.iter().map(|counter| counter.clone().into_any_attr()).collect();
    html.element(markup.tags.slots[slot], Tag::styled(&slot_styles(list)[slot]), view, attrs);
    counter.map_or(0, |counter| counter.count())
}

fn write_rows(
    html: &mut Writer<'_>,
    list: &ListDefinition,
    ServerRows { listing, rooms_before, rows, room_after }: ServerRows,
    head_rows: usize,
) {
    rooms_before.into_iter().for_each(|room| write_padding(html, list, room));
    for ServerRow { index, is_unloaded, content, attrs, owner } in rows {
        let facts = RowFacts { head_rows, ..server_row_facts(list, listing, index, is_unloaded) };
        let mut tag = row_tag(list, &facts, attrs.as_ref());
        owner.with(|| {
            attrs.into_iter().for_each(|attrs| tag.extend(attrs));
            html.element(list.settings.markup.tags.row, tag, content, Vec::new());
        });
        Owner::on_cleanup(move || drop(owner));
    }
    write_padding(html, list, room_after);
}

/// The list's own attributes for a row, without those that the app's `attrs` set.
fn row_tag(list: &ListDefinition, facts: &RowFacts<'_>, attrs: Option<&AnyAttribute>) -> Tag {
    let own = row_attributes(list, facts, numbers_named_by(attrs));
    let mut tag = Tag::styled(if own.is_border_box { "box-sizing:border-box;" } else { "" });
    for (name, value) in row_styles(list, &own.values).iter().filter(|style| !style.1.is_empty()) {
        tag.styles.extend([name, ":", value, ";"]);
    }
    tag.classes = own.class.unwrap_or_default().into();
    tag.add("role", own.role.filter(|_| !attrs.is_some_and(|attrs| names(&attrs.keys(), "role"))));
    for (slot, (name, value)) in ROW_NUMBERS.into_iter().zip(own.values.numbers).enumerate() {
        match slot < FIRST_FLAG {
            true => tag.add(name, value),
            false => tag.add(name, value.map(|value| value != 0)),
        };
    }
    tag
}

fn write_padding(html: &mut Writer<'_>, list: &ListDefinition, room: f64) {
    let (mut tag, tags) = (Tag::styled(padding_style(list, room)), list.settings.markup.tags);
    tag.add("hidden", (room <= 0.0).then_some(""));
    tag.add("aria-hidden", Some("true"));
    html.open(tags.row, tag);
    if let Some((child, style)) = tags.padding_child {
        html.open(child, Tag::styled(style));
        html.close(child);
    }
    html.close(tags.row);
}
