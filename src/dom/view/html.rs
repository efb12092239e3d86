//! Writes tags and views, to a string or to a stream.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use leptos::{
    attr::{
        Attribute, NextAttribute,
        any_attribute::{AnyAttribute, IntoAnyAttribute},
        custom::custom_attribute,
    },
    prelude::*,
    tachys::{
        html::{class::class, element::attributes_to_html, style::style},
        ssr::StreamBuilder,
    },
};
use web_sys::Element;

use crate::dom::leptos_version::{stream_view, write_view};

pub(super) trait Output {
    /// Lends the text that has not been sent yet.
    fn edit(&mut self, edit: &mut dyn FnMut(&mut String));
    fn view(&mut self, view: AnyView, mark_branches: bool, attrs: Vec<AnyAttribute>);
}

impl Output for String {
    fn edit(&mut self, edit: &mut dyn FnMut(&mut String)) {
        edit(self);
    }

    fn view(&mut self, view: AnyView, mark_branches: bool, attrs: Vec<AnyAttribute>) {
        write_view(self, view, mark_branches, attrs);
    }
}

pub(super) struct Stream<'a, const OUT_OF_ORDER: bool>(pub &'a mut StreamBuilder);

impl<const OUT_OF_ORDER: bool> Output for Stream<'_, OUT_OF_ORDER> {
    fn edit(&mut self, edit: &mut dyn FnMut(&mut String)) {
        self.0.with_buf(edit);
    }

    fn view(&mut self, view: AnyView, mark_branches: bool, attrs: Vec<AnyAttribute>) {
        stream_view::<OUT_OF_ORDER>(self.0, view, mark_branches, attrs);
    }
}

pub(super) struct Writer<'a> {
    output: &'a mut dyn Output,
    mark_branches: bool,
}

impl<'a> Writer<'a> {
    pub fn new(output: &'a mut dyn Output, mark_branches: bool) -> Self {
        Self { output, mark_branches }
    }

    /// Returns where the tag starts, for [`Self::amend`].
    pub fn open(&mut self, name: &str, tag: Tag) -> usize {
        let Tag { mut text, classes, styles, .. } = tag;
        // Leptos would write an empty attribute for an empty text.
        if !classes.trim().is_empty() {
            attributes_to_html(class(classes), &mut text);
        }
        if !styles.is_empty() {
            attributes_to_html(style(styles.trim_end_matches(';')), &mut text);
        }
        let mut start = 0;
        self.output.edit(&mut |html| {
            start = html.len();
            html.extend(["<", name, &text, ">"]);
        });
        start
    }

    pub fn close(&mut self, name: &str) {
        self.output.edit(&mut |html| html.extend(["</", name, ">"]));
    }

    /// Each element at the top of `view` also gets `attrs`.
    pub fn view(&mut self, view: AnyView, attrs: Vec<AnyAttribute>) {
        self.output.view(view, self.mark_branches, attrs);
    }

    /// Writes an element around a view, unless an `inner_html` takes the view's place.
    pub fn element(&mut self, name: &str, mut tag: Tag, view: AnyView, attrs: Vec<AnyAttribute>) {
        let inner_html = std::mem::take(&mut tag.inner_html);
        self.open(name, tag);
        match inner_html.is_empty() {
            true => self.view(view, attrs),
            false => self.output.edit(&mut |html| html.push_str(&inner_html)),
        }
        self.close(name);
    }

    /// Replaces text in the tag that was opened at `start`, unless a stream has already sent it.
    pub fn amend(&mut self, start: usize, old: &str, new: &str) {
        self.output.edit(&mut |html| {
            let tag = html.get(start..).and_then(|rest| rest.split('>').next());
            if let Some(at) = tag.and_then(|tag| tag.find(old)).map(|at| start + at) {
                html.replace_range(at..at + old.len(), new);
            }
        });
    }
}

/// The attributes of an opening tag.
#[derive(Default)]
pub(super) struct Tag {
    /// All but `class` and `style`, as HTML.
    text: String,
    pub classes: String,
    pub styles: String,
    inner_html: String,
}

impl Tag {
    pub fn styled(styles: impl Into<String>) -> Self {
        Self { styles: styles.into(), ..Self::default() }
    }

    /// Adds the app's attributes. Its classes and styles join those that the tag has.
    pub fn extend(&mut self, attrs: impl Attribute) {
        if !self.styles.is_empty() && !self.styles.ends_with(';') {
            self.styles.push(';');
        }
        attrs.to_html(&mut self.text, &mut self.classes, &mut self.styles, &mut self.inner_html);
        // As custom attributes these two go into the text, and would be written twice.
        for (name, joined, separator) in
            [("class", &mut self.classes, " "), ("style", &mut self.styles, ";")]
        {
            let start = self.text.find(&[" ", name, "=\""].concat());
            let (Some(start), Some(value)) = (start, attribute_in(&self.text, name)) else {
                continue;
            };
            let len = self.text[start..].split_inclusive('"').take(2).map(str::len).sum::<usize>();
            self.text.replace_range(start..start + len, "");
            joined.extend([separator, &value]);
        }
    }

    /// Adds an attribute, unless the tag has it. Returns whether the tag had it.
    pub fn add(&mut self, name: &'static str, value: Option<impl ToString>) -> bool {
        let has_it = self.get(name).is_some();
        if let Some(value) = value.filter(|_| !has_it) {
            attributes_to_html(custom_attribute(name, value.to_string()), &mut self.text);
        }
        has_it
    }

    pub fn get(&self, name: &str) -> Option<String> {
        attribute_in(&self.text, name)
    }
}

/// Reads an attribute back from the text of a tag. Leptos escapes each quote within a value, so the
/// quotes that are left tell names from values.
fn attribute_in(tag: &str, name: &str) -> Option<String> {
    let mut pieces = tag.split('"');
    loop {
        let (names, value) = (pieces.next()?, pieces.next().unwrap_or_default());
        if let Some(own) = names.split(' ').find(|own| own.trim_end_matches('=') == name) {
            let value = if own.ends_with('=') { value } else { "" };
            let entities = [("&quot;", "\""), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];
            return Some(
                entities.iter().fold(value.to_owned(), |text, (from, to)| text.replace(from, to)),
            );
        }
    }
}

/// An attribute for the elements at the top of a header or a footer. It counts those that are table
/// rows, and gives each its `aria-rowindex`.
#[derive(Clone)]
pub(super) struct RowCounter {
    first_index: Option<i64>,
    count: Arc<AtomicUsize>,
}

impl RowCounter {
    pub fn new(first_index: Option<i64>) -> Self {
        Self { first_index, count: Arc::default() }
    }

    pub fn count(&self) -> usize {
        self.count.load(Ordering::Relaxed)
    }
}

impl NextAttribute for RowCounter {
    type Output<NewAttr: Attribute> = Vec<AnyAttribute>;

    fn add_any_attr<NewAttr: Attribute>(self, next: NewAttr) -> Vec<AnyAttribute> {
        vec![self.into_any_attr(), next.into_cloneable_owned().into_any_attr()]
    }
}

impl Attribute for RowCounter {
    const MIN_LENGTH: usize = 0;

    type State = ();
    type AsyncOutput = Self;
    type Cloneable = Self;
    type CloneableOwned = Self;

    fn html_len(&self) -> usize {
        0
    }

    fn to_html(self, html: &mut String, _: &mut String, _: &mut String, _: &mut String) {
        let tag = html.rsplit('<').next().unwrap_or_default();
        let is_tr = tag.split(' ').next() == Some("tr");
        if !attribute_in(tag, "role").map_or(is_tr, |role| role == "row") {
            return;
        }
        let earlier = self.count.fetch_add(1, Ordering::Relaxed) as i64;
        if let (Some(first), None) = (self.first_index, attribute_in(tag, "aria-rowindex")) {
            attributes_to_html(custom_attribute("aria-rowindex", first + earlier), html);
        }
    }

    // Only a server ever uses it.
    fn hydrate<const FROM_SERVER: bool>(self, _: &Element) {}

    fn build(self, _: &Element) {}

    fn rebuild(self, (): &mut ()) {}

    fn into_cloneable(self) -> Self {
        self
    }

    fn into_cloneable_owned(self) -> Self {
        self
    }

    fn dry_resolve(&mut self) {}

    async fn resolve(self) -> Self {
        self
    }
}
