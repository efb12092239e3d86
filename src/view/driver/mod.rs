//! Connects one list's engine to its data, its scroller and its rows.
//!
//! Scrolling takes the fast path in `scrolling.rs`, where the ResizeObserver measures and the
//! browser lays out once a frame. Anything else takes the thorough one in `flush.rs`.
//!
//! An app's code runs inside row closures and callbacks, and may call the handle. So the engine is
//! never borrowed mutably, and the rest only through `try_borrow`, where such a call can arrive.

mod companions;
mod data;
mod edited_rows;
mod events;
mod flush;
mod foresight;
mod holds;
mod measure;
mod notify;
mod queries;
mod reading;
mod requests;
mod scrolling;
mod timing;
mod watch;

use std::{
    cell::{Cell, RefCell},
    rc::{Rc, Weak},
    sync::Arc,
};

pub(crate) use companions::Companion;
use leptos::prelude::*;

use super::{
    VirtualListHandle,
    handle::HandleLink,
    opening::Preview,
    options::Settings,
    renderer::{RenderContext, Renderer, RowRecord},
};
use crate::{
    browser::{Elements, Scrollport, SizeObserver, StyleOverride},
    engine::{Engine, Geometry, Plan},
    sources::DynSource,
};

thread_local! {
    /// Handles must be `Send`, so they hold an id and find their list here.
    static DRIVERS: RefCell<Vec<(u32, Weak<Driver>)>> = const { RefCell::new(Vec::new()) };
    static NEXT_ID: Cell<u32> = const { Cell::new(0) };
}

/// All that a driver is made from. It holds no DOM, so a server can have one.
#[derive(Clone)]
pub(crate) struct ListDefinition {
    pub settings: Arc<Settings>,
    pub source: Arc<dyn DynSource>,
    pub owner: Owner,
    pub handle: Option<VirtualListHandle>,
}

/// What a server left on the page.
pub(crate) struct Hydrated {
    pub records: Vec<RowRecord>,
    /// Whether the page showed the list's scroller from its end.
    pub was_at_end: bool,
}

/// The list's elements and their scroller.
struct ListDom {
    elements: Elements,
    port: Scrollport,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Idle,
    Working,
    /// A flush waits for effects to update the rows.
    Paused,
    Stopped,
}

pub(crate) struct Driver {
    id: u32,
    this: Weak<Self>,
    settings: Arc<Settings>,
    source: Arc<dyn DynSource>,
    owner: Owner,
    link: Option<Arc<HandleLink>>,
    phase: Cell<Phase>,

    engine: RefCell<Engine>,
    renderer: RefCell<Box<dyn Renderer>>,
    records: RefCell<Vec<RowRecord>>,
    shown: RefCell<Plan>,

    dom: RefCell<Option<Rc<ListDom>>>,
    /// `None` until the list is displayed, and whenever it is hidden.
    layout: Cell<Option<Geometry>>,
    snap_pause: RefCell<Option<StyleOverride>>,
    observer: SizeObserver,
    companions: RefCell<Vec<Weak<dyn Companion>>>,

    data: data::Data,
    progress: flush::Progress,
    requests: requests::Requests,
    events: events::Events,
    holds: holds::Holds,
    reading: reading::Reading,
    watch: watch::Watch,
    timing: timing::Timing,
    notified: notify::Notified,
}

/// Stops its list when dropped.
pub(crate) struct Mounted {
    driver: Rc<Driver>,
    _effect: RenderEffect<()>,
}

impl Mounted {
    /// Builds the rows that a server would render, at once and with nothing measured.
    pub fn show_preview(&self) {
        let driver = &self.driver;
        untrack(|| {
            let Preview { engine, plan, .. } =
                Preview::new(&driver.settings, &*driver.source, false);
            driver.with_context(|renderer, context, records| {
                renderer.show(
                    &plan,
                    &RenderContext { engine: &engine, focused: None, ..*context },
                    records,
                )
            });
        });
    }

    pub fn prepare_root(&self) {
        let driver = &self.driver;
        if driver.phase.get() == Phase::Idle && driver.dom().is_none() {
            untrack(|| {
                driver.renderer.borrow_mut().style_root();
                driver
                    .with_context(|renderer, context, records| renderer.describe(context, records));
            });
        }
    }

    pub fn clear_root(&self) {
        // Stopping notes the reader's place, so it comes while the list is still whole.
        self.driver.stop();
        if let Ok(mut renderer) = self.driver.renderer.try_borrow_mut() {
            untrack(|| renderer.clear_root());
        }
    }
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.driver.stop();
    }
}

impl Driver {
    pub fn mount(
        definition: ListDefinition,
        renderer: Box<dyn Renderer>,
        hydrated: Option<Hydrated>,
    ) -> Mounted {
        let ListDefinition { settings, source, owner, handle } = definition;
        let id = NEXT_ID.replace(NEXT_ID.get().wrapping_add(1));
        let driver = Rc::new_cyclic(|this: &Weak<Self>| Self {
            id,
            this: this.clone(),
            link: handle.and_then(|handle| handle.link()),
            phase: Cell::new(Phase::Idle),
            engine: RefCell::new(settings.engine(settings.estimate)),
            renderer: RefCell::new(renderer),
            progress: flush::Progress::new(hydrated.as_ref().map(|page| page.was_at_end)),
            records: RefCell::new(hydrated.map(|page| page.records).unwrap_or_default()),
            shown: RefCell::default(),
            dom: RefCell::default(),
            layout: Cell::default(),
            snap_pause: RefCell::default(),
            companions: RefCell::default(),
            observer: SizeObserver::new(callback(this, Self::on_resize)),
            data: owner.with(|| data::Data::new(Arc::clone(&source), Arc::clone(&settings))),
            requests: requests::Requests::default(),
            events: events::Events::default(),
            holds: holds::Holds::default(),
            reading: reading::Reading::default(),
            watch: watch::Watch::default(),
            timing: timing::Timing::default(),
            notified: notify::Notified::default(),
            settings,
            source,
            owner,
        });
        DRIVERS.with_borrow_mut(|drivers| drivers.push((id, Rc::downgrade(&driver))));
        if let Some(link) = &driver.link {
            link.bind(id);
        }
        untrack(|| driver.take_in_data());

        let this = Rc::downgrade(&driver);
        let effect = driver.owner.with(|| {
            // The DOM can outlive its owner, as while a route is replaced.
            on_cleanup(move || Self::find(id).iter().for_each(|driver| driver.stop()));
            RenderEffect::new(move |_| {
                if let Some(driver) = this.upgrade().filter(|driver| !driver.is_stopped()) {
                    driver.track_inputs();
                    untrack(|| driver.tell_rows_of_edit());
                    driver.schedule();
                }
            })
        });
        Mounted { driver, _effect: effect }
    }

    pub fn find(id: u32) -> Option<Rc<Self>> {
        DRIVERS.with_borrow(|drivers| drivers.iter().find(|(own, _)| *own == id)?.1.upgrade())
    }

    fn all() -> Vec<Rc<Self>> {
        DRIVERS.with_borrow(|drivers| {
            drivers.iter().filter_map(|(_, driver)| driver.upgrade()).collect()
        })
    }

    fn is_stopped(&self) -> bool {
        self.phase.get() == Phase::Stopped
    }

    /// Whether nothing of the list is borrowed, so that the app's code may have it do some work.
    fn is_between_updates(&self) -> bool {
        self.phase.get() != Phase::Working && self.records.try_borrow_mut().is_ok()
    }

    fn stop(&self) {
        if self.phase.replace(Phase::Stopped) == Phase::Stopped {
            return;
        }
        DRIVERS.with_borrow_mut(|drivers| drivers.retain(|(id, _)| *id != self.id));
        self.observer.disconnect();
        self.events.clear();
        self.watch.clear();
        self.notified.clear();
        self.holds.focus_padding.take();
        self.timing.clear();
        self.snap_pause.take();
        untrack(|| {
            if let Some(link) = &self.link {
                link.unbind(self.id, self.place());
                Arc::clone(link).drop_requests_unless_rebound();
            }
            self.source.on_range(0..0, 0..0);
            self.requests.clear();
        });
    }

    /// Runs `work` as the one thing that the list is doing, and then tells the app what changed.
    /// `work` returns whether it has finished, or has paused.
    fn exclusively(&self, work: &dyn Fn() -> bool) {
        match self.phase.get() {
            Phase::Stopped => return,
            Phase::Working => return self.schedule(),
            Phase::Idle | Phase::Paused => self.phase.set(Phase::Working),
        }
        untrack(|| {
            let has_finished = work();
            if self.is_stopped() {
                return;
            }
            self.phase.set(if has_finished { Phase::Idle } else { Phase::Paused });
            if has_finished { self.notify() } else { self.schedule() }
        });
    }

    fn dom(&self) -> Option<Rc<ListDom>> {
        self.dom.borrow().clone()
    }

    fn with_context<Out>(
        &self,
        work: impl FnOnce(&mut dyn Renderer, &RenderContext<'_>, &mut Vec<RowRecord>) -> Out,
    ) -> Out {
        let context = RenderContext {
            engine: &self.engine.borrow(),
            settings: &self.settings,
            source: &*self.source,
            listing: self.data.listing(),
            observer: &self.observer,
            is_edited: self.data.is_unshown.get(),
            focused: self.holds.focused(),
        };
        work(&mut **self.renderer.borrow_mut(), &context, &mut self.records.borrow_mut())
    }
}

/// A browser callback that does not keep its list alive, and is silent once that has stopped.
fn callback<Arg: 'static>(driver: &Weak<Driver>, handler: fn(&Driver, Arg)) -> Box<dyn Fn(Arg)> {
    let driver = driver.clone();
    Box::new(move |arg| {
        if let Some(driver) = driver.upgrade().filter(|driver| !driver.is_stopped()) {
            untrack(|| handler(&driver, arg));
        }
    })
}
