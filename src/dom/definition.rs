//! What a list is made from.

use std::{
    rc::Rc,
    sync::{Arc, Mutex},
};

use leptos::prelude::*;
use web_sys::HtmlElement;

use super::{feature::Feature, handle_link::HandleLink, layout::Layout, row::SpareRows};
use crate::{
    browser::{Scrollport, prefers_reduced_motion},
    engine::{Align, Cover, Engine, Follows, Packing, Target},
    settings::{InitialPosition, Settings, Sizing},
    sources::{DynSource, Key, Listing, search_outward},
    sync::lock,
    update::{Environment, Opening, SizeSource},
    warning::warn,
};

/// A list's options, items, layout and features. It holds no DOM, so a server can have one too.
pub(crate) struct ListDefinition {
    pub settings: Settings,
    pub source: Arc<dyn DynSource>,
    pub layout: Box<dyn Layout>,
    /// It is `None` if the list's root scrolls.
    pub scroller: Option<Arc<dyn OuterScroller>>,
    pub features: Vec<Box<dyn Feature + Send + Sync>>,
    pub browser_features: Vec<BrowserFeature>,
    /// Makes the store of rows that have scrolled away, unless those are disposed of.
    pub spare_rows: Option<fn() -> Box<dyn SpareRows>>,
    /// The reactive owner of the list's rows and slots.
    pub owner: Owner,
    pub link: Option<Arc<HandleLink>>,
}

/// Makes a feature that keeps elements or listeners of its own, and so exists only in the browser.
pub(crate) struct BrowserFeature {
    /// When the options change, a list keeps the feature that it has of this name.
    pub name: &'static str,
    /// It is given the id of the list.
    pub create: Box<dyn Fn(u32) -> Rc<dyn Feature> + Send + Sync>,
}

/// The definition that a mounted list has now. Options that follow signals replace it.
pub(crate) struct CurrentDefinition {
    definition: Mutex<Arc<ListDefinition>>,
    pub replaced: ArcTrigger,
}

impl CurrentDefinition {
    pub fn new(definition: Arc<ListDefinition>) -> Self {
        Self { definition: Mutex::new(definition), replaced: ArcTrigger::new() }
    }

    pub fn get(&self) -> Arc<ListDefinition> {
        Arc::clone(&lock(&self.definition))
    }

    pub fn replace(&self, definition: Arc<ListDefinition>) -> Arc<ListDefinition> {
        self.replaced.notify();
        std::mem::replace(&mut lock(&self.definition), definition)
    }
}

/// The value of an option that brings its own code, so that only apps which make one link that
/// code.
pub(crate) trait Install: Send + Sync {
    fn install(&self, list: &mut ListDefinition);
}

/// Finds a scroller that lies around the list's root.
pub(crate) trait OuterScroller: Send + Sync {
    /// Reads each signal whose change may mean another scroller.
    fn track(&self) {}

    fn find(&self, root: &HtmlElement, is_horizontal: bool) -> Option<Scrollport>;
}

impl ListDefinition {
    /// A list that has no option set.
    pub fn new(
        source: Arc<dyn DynSource>,
        layout: Box<dyn Layout>,
        owner: Owner,
        link: Option<Arc<HandleLink>>,
    ) -> Self {
        let (settings, scroller, features, browser_features, spare_rows) = Default::default();
        Self {
            settings,
            source,
            layout,
            scroller,
            features,
            browser_features,
            spare_rows,
            owner,
            link,
        }
    }

    pub fn add_browser_feature(
        &mut self,
        name: &'static str,
        create: impl Fn(u32) -> Rc<dyn Feature> + Send + Sync + 'static,
    ) {
        self.browser_features.push(BrowserFeature { name, create: Box::new(create) });
    }

    /// Reads each option whose change should update the list.
    pub fn track_options(&self, listing: Listing) {
        let settings = &self.settings;
        let _ = (settings.follow(), settings.renders_all(), self.layout.columns(0.0, settings));
        self.features.iter().for_each(|feature| feature.track(listing));
        self.scroller.iter().for_each(|scroller| scroller.track());
    }

    /// The items as they are now. Tracked.
    pub fn listing(&self) -> Listing {
        Listing::of(&*self.source, self.settings.is_reversed())
    }

    pub fn find_scroller(&self, root: &HtmlElement) -> Option<Scrollport> {
        match &self.scroller {
            Some(scroller) => scroller.find(root, self.settings.is_horizontal),
            None => Some(Scrollport::of_root(root, self.settings.is_horizontal)),
        }
    }

    pub fn size_source(&self) -> SizeSource {
        match self.settings.sizing {
            Sizing::Measured => SizeSource::Measured { has_estimate: self.settings.has_estimate },
            Sizing::Fixed(_) if self.packing().is_none() => SizeSource::Fixed,
            // A packing must hear of each row's size, even if all are the same.
            _ => SizeSource::Known,
        }
    }

    pub fn packing(&self) -> Option<Box<dyn Packing>> {
        self.layout.packing(&self.settings).filter(|_| !self.settings.has_apps_markup)
    }

    /// The gap that the browser puts between one row or padding and the next.
    pub fn flow_gap(&self) -> f64 {
        let has_free_lanes = self.packing().is_some_and(|packing| packing.has_free_lanes());
        if has_free_lanes { 0.0 } else { self.settings.gap }
    }

    pub fn engine(&self, estimate: f64) -> Engine {
        let mut engine = Engine::new(estimate, self.flow_gap(), self.settings.overscan);
        engine.set_packing(self.packing());
        engine
    }

    /// Whether the page should show the root scrolled to its end before any script has run.
    pub fn opens_at_end(&self) -> bool {
        let opening = || self.chosen_opening(Listing::default());
        self.settings.root_scrolls && opening().is_some_and(|opening| opening.target == Target::End)
    }

    fn initial_opening(&self, listing: Listing) -> Option<Opening> {
        let chat = self.settings.follow().rests_on_end.then_some(InitialPosition::End);
        Some(match self.settings.initial.or(chat)? {
            InitialPosition::Start => Target::Start.into(),
            InitialPosition::End => Target::End.into(),
            InitialPosition::Index(index) => {
                let target = self.item_target(listing, index, Align::Start);
                Opening { wanted_index: Some(index), ..target.into() }
            }
            InitialPosition::Offset(offset) => Target::Offset(offset).into(),
        })
    }
}

impl Environment for ListDefinition {
    fn follows(&self) -> Follows {
        let follows = self.settings.follow().follows;
        Follows { smoothly: follows.smoothly && self.allows_motion(), ..follows }
    }

    fn allows_motion(&self) -> bool {
        !prefers_reduced_motion()
    }

    fn chosen_opening(&self, listing: Listing) -> Option<Opening> {
        let mut features = self.features.iter();
        let of_feature =
            features.find_map(|feature| feature.opening(&self.settings, &*self.source, listing));
        of_feature.or_else(|| self.initial_opening(listing))
    }

    fn source_start(&self) -> Option<usize> {
        self.source.initial_index()
    }

    fn extend_to(&self, index: usize) {
        self.source.remote().inspect(|remote| remote.extend_to(index));
    }

    fn find_key(&self, key: &Key, near: usize, listing: Listing) -> Option<usize> {
        if !self.source.has_keys() {
            warn("the handle was given a key, but the list has no `key` prop");
            return None;
        }
        search_outward(&*self.source, listing.len, near, &mut |_, other| key.names(other))
    }

    fn known_size(&self, index: usize) -> Option<f64> {
        match &self.settings.sizing {
            Sizing::Measured => None,
            Sizing::Fixed(size) => Some(*size),
            Sizing::Known(size) => size(index).or(Some(self.settings.estimate)),
        }
    }

    fn header_for(&self, listing: Listing, position: usize) -> Option<usize> {
        let mut features = self.features.iter().filter(|_| listing.len > 0);
        features.find_map(|feature| feature.header_for(listing, position))
    }

    fn cover_for(&self, listing: Listing, position: usize) -> Cover {
        let mut cover = Cover::default();
        for feature in self.features.iter().filter(|_| listing.len > 0) {
            feature.add_cover(listing, position, &mut cover);
        }
        cover
    }
}
