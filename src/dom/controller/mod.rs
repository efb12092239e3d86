//! Connects one list's update loop to the page.
//!
//! The [`Controller`] owns the parts below, which know neither it nor each other. Whatever the
//! browser or a timer reports arrives as a [`Message`]. `dispatch` hands that to the part that it
//! concerns, and may begin an update, whose steps `steps` performs.
//!
//! The app's code may call the list from a row, an effect, a cleanup or a callback. So nothing here
//! is borrowed while those run: the rows and their records are taken out, and put back afterwards.
//! Only the app's key, size and group functions run under a borrow, so each way in from the app
//! just tries to borrow.

mod cross_axis;
mod dispatch;
mod edited_rows;
mod focus_room;
mod held_rows;
mod items;
mod joined;
mod listeners;
mod measurer;
mod message;
mod notify;
mod observers;
mod queries;
mod reading_line;
mod redefine;
mod steps;
mod timers;

use std::{
    cell::{Cell, RefCell},
    rc::{Rc, Weak},
    sync::Arc,
};

use focus_room::FocusRoom;
use held_rows::HeldRows;
use items::ItemWatcher;
use joined::JoinedFeatures;
use leptos::prelude::*;
use listeners::Listeners;
use measurer::Measurer;
use message::{Mailbox, Message};
use notify::Told;
use observers::{Observers, Reported};
use timers::Timers;

use super::{
    definition::{CurrentDefinition, ListDefinition},
    feature::{Feature, ListContext, ListDom},
    preview::Preview,
    renderer::Renderer,
    row::{Record, RowNode},
    scroll_task::Completion,
};
use crate::{
    engine::Engine,
    sources::Listing,
    update::{Opener, Path, Rows, Updater},
};

thread_local! {
    /// Handles must be `Send`, so they hold an id and find their list here.
    static CONTROLLERS: RefCell<Vec<(u32, Weak<Controller>)>> = const { RefCell::new(Vec::new()) };
    static NEXT_ID: Cell<u32> = const { Cell::new(0) };
}

/// What a server left on the page.
pub(crate) struct Hydrated {
    pub records: Vec<Record>,
    /// Whether the page showed the list's scroller from its end.
    pub was_at_end: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Idle,
    Updating,
    /// An update is waiting for effects to bring the rows up to date.
    Paused,
    Stopped,
}

pub(crate) struct Controller {
    id: u32,
    definition: Arc<CurrentDefinition>,
    mailbox: Mailbox,
    phase: Cell<Phase>,
    items: ItemWatcher,
    updater: RefCell<Updater<RowNode, Completion>>,
    /// It is `None` while it is at work.
    renderer: Cell<Option<Box<dyn Renderer>>>,
    dom: RefCell<Option<Rc<ListDom>>>,
    joined: RefCell<JoinedFeatures>,
    listeners: RefCell<Listeners>,
    observers: RefCell<Observers>,
    timers: RefCell<Timers>,
    measurer: RefCell<Measurer>,
    held: RefCell<HeldRows>,
    focus_room: RefCell<FocusRoom>,
    told: Cell<Told>,
}

/// It stops its list when it is dropped.
pub(crate) struct Mounted {
    controller: Rc<Controller>,
    _effect: RenderEffect<()>,
}

impl Mounted {
    /// Builds the rows that a server would render, at once and with nothing measured.
    pub fn show_preview(&self) {
        untrack(|| {
            let definition = self.controller.list();
            let Preview { engine, rendering } = Preview::new(&definition, false);
            self.controller.with_rows(|renderer, records| {
                renderer.render(&rendering, None, records);
                renderer.decorate(
                    &self.controller.context(&definition, &engine, rendering.listing, None),
                    records,
                );
            });
        });
    }

    /// Gives the root its role and styles ahead of the first update.
    pub fn prepare_root(&self) {
        let controller = &self.controller;
        if controller.phase.get() == Phase::Idle && controller.dom().is_none() {
            let listing = controller.items.taken_listing();
            untrack(|| {
                controller.with_rows(|renderer, _| {
                    renderer.style_root();
                    renderer.describe(listing);
                })
            });
        }
    }

    pub fn clear_root(&self) {
        // Stopping notes the reader's place, so it comes while the list is still whole.
        self.controller.stop();
        untrack(|| self.controller.with_rows(|renderer, _| renderer.clear_root()));
    }
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.controller.stop();
    }
}

impl Controller {
    pub fn mount(
        list: Arc<ListDefinition>,
        renderer: Box<dyn Renderer>,
        hydrated: Option<Hydrated>,
    ) -> Mounted {
        let (id, settings) = (NEXT_ID.replace(NEXT_ID.get().wrapping_add(1)), &list.settings);
        let was_at_end = hydrated.as_ref().map(|page| page.was_at_end);
        let records = hydrated.map(|page| page.records).unwrap_or_default();
        let updater = Updater::new(
            list.engine(settings.estimate),
            Rows::new(records, list.size_source()),
            Opener::new(settings.has_edge_callbacks(), was_at_end),
        );
        let definition = Arc::new(CurrentDefinition::new(Arc::clone(&list)));
        let controller = Rc::new_cyclic(|this: &Weak<Self>| {
            let mailbox = Mailbox(this.clone());
            Self {
                id,
                phase: Cell::new(Phase::Idle),
                items: list.owner.with(|| ItemWatcher::new(&definition)),
                updater: updater.into(),
                renderer: Cell::new(Some(renderer)),
                dom: RefCell::default(),
                joined: RefCell::new(JoinedFeatures::of(&list, id)),
                listeners: RefCell::default(),
                observers: Observers::new(&mailbox).into(),
                timers: Timers::new(&mailbox).into(),
                measurer: RefCell::default(),
                held: RefCell::default(),
                focus_room: RefCell::default(),
                told: Cell::default(),
                mailbox,
                definition,
            }
        });
        CONTROLLERS.with_borrow_mut(|all| all.push((id, Rc::downgrade(&controller))));
        controller.list().link.iter().for_each(|link| link.bind(id));
        untrack(|| edited_rows::take_edit(&controller));

        let effect = controller.list().owner.with(|| {
            // The DOM can outlive its owner, as it does while a route is being replaced.
            on_cleanup(move || Self::find(id).iter().for_each(|controller| controller.stop()));
            RenderEffect::new(move |_| {
                if let Some(controller) = Self::find(id) {
                    let (_, listing) = controller.items.newest().unwrap_or_default();
                    controller.definition.replaced.track();
                    controller.list().track_options(listing);
                    untrack(|| edited_rows::tell_rows(&controller));
                    controller.schedule();
                }
            })
        });
        Mounted { controller, _effect: effect }
    }

    pub fn find(id: u32) -> Option<Rc<Self>> {
        CONTROLLERS.with_borrow(|all| all.iter().find(|(own, _)| *own == id)?.1.upgrade())
    }

    /// Begins a full update in a microtask, after the effects that are already due.
    pub fn schedule(&self) {
        if !self.is_stopped() {
            self.timers.borrow_mut().schedule(self.phase.get() == Phase::Paused);
        }
    }

    /// Builds the rows that are due before it returns, for a caller that no microtask can follow.
    /// A spare row would get its item only in one, so those are dropped.
    pub fn update_at_once(&self) {
        if self.updater.try_borrow_mut().is_ok() {
            untrack(|| {
                self.with_rows(|renderer, _| renderer.spare_rows().map(|spare| spare.clear()));
                self.update(Path::Full, Reported::default());
            });
        }
    }

    /// Brings the records up to date with an edit that the list has yet to show.
    pub fn take_newest_items(&self) {
        if self.phase.get() != Phase::Updating && self.updater.try_borrow_mut().is_ok() {
            untrack(|| edited_rows::take_edit(self));
        }
    }

    pub fn id(&self) -> u32 {
        self.id
    }

    pub fn list(&self) -> Arc<ListDefinition> {
        self.definition.get()
    }

    pub fn join(&self, feature: Weak<dyn Feature>) {
        self.joined.borrow_mut().add(feature);
        self.schedule();
    }

    /// Gives a look at the list, unless the list is being changed just now.
    pub fn inspect<Out>(&self, look: impl FnOnce(&ListContext<'_>) -> Option<Out>) -> Option<Out> {
        let (mut look, mut out) = (Some(look), None);
        self.lend_context(&mut |list| out = look.take().and_then(|look| look(list)));
        out
    }

    /// This is apart from [`Self::inspect`] so that it is compiled once, and not for each caller.
    fn lend_context(&self, look: &mut dyn FnMut(&ListContext<'_>)) {
        let (Ok(updater), dom) = (self.updater.try_borrow(), self.dom()) else { return };
        let (definition, records) = (self.list(), &updater.rows.records);
        let list = self.context(&definition, &updater.engine, updater.rows.listing, dom.as_deref());
        look(&ListContext {
            records,
            geometry: updater.geometry(),
            is_opening: !updater.has_opened(),
            ..list
        });
    }

    /// Runs an update, and then tells the app what has changed. If one is under way, it schedules
    /// another. `reported` holds the rows' sizes for the resize path.
    fn update(&self, path: Path, reported: Reported) {
        match self.phase.get() {
            Phase::Stopped => return,
            Phase::Updating => return self.schedule(),
            Phase::Idle | Phase::Paused => self.phase.set(Phase::Updating),
        }
        let has_finished = steps::run(self, path, &reported);
        if !self.is_stopped() {
            self.phase.set(if has_finished { Phase::Idle } else { Phase::Paused });
            if has_finished { notify::notify(self) } else { self.schedule() }
        }
    }

    fn stop(&self) {
        if self.phase.replace(Phase::Stopped) == Phase::Stopped {
            return;
        }
        CONTROLLERS.with_borrow_mut(|all| all.retain(|(id, _)| *id != self.id));
        self.observers.borrow_mut().stop();
        self.timers.borrow_mut().stop();
        drop((self.listeners.take(), self.held.take(), self.focus_room.take(), self.joined.take()));
        untrack(|| {
            self.list()
                .link
                .clone()
                .into_iter()
                .for_each(|link| link.unbind(self.id, self.place()));
            self.list().source.on_range(0..0, 0..0);
            let updater = self.updater.try_borrow_mut();
            // Dropping the commands calls the app, so the borrow must have ended by then.
            let commands = updater.map(|mut updater| std::mem::take(&mut updater.commands));
            drop(commands);
        });
    }

    /// Opens the list as if it were new. `has_new_items` says whether the items have changed
    /// already.
    fn restart(&self, has_new_items: bool) {
        self.updater.borrow_mut().restart(!has_new_items);
        self.for_each_feature(&mut |feature| feature.restarted());
    }

    fn is_stopped(&self) -> bool {
        self.phase.get() == Phase::Stopped
    }

    fn others(&self) -> Vec<Rc<Self>> {
        CONTROLLERS.with_borrow(|all| {
            let others = all.iter().filter(|(id, _)| *id != self.id);
            others.filter_map(|(_, other)| other.upgrade()).collect()
        })
    }

    fn dom(&self) -> Option<Rc<ListDom>> {
        self.dom.borrow().clone()
    }

    /// Lends the renderer and the records with nothing borrowed. It gives `None` if they are lent
    /// already.
    fn with_rows<Out>(
        &self,
        work: impl FnOnce(&mut dyn Renderer, &mut Vec<Record>) -> Out,
    ) -> Option<Out> {
        let mut lent = self.lend_rows()?;
        let out = work(&mut *lent.0, &mut lent.1);
        self.return_rows(lent);
        Some(out)
    }

    fn lend_rows(&self) -> Option<(Box<dyn Renderer>, Vec<Record>)> {
        let mut updater = self.updater.try_borrow_mut().ok()?;
        Some((self.renderer.take()?, std::mem::take(&mut updater.rows.records)))
    }

    fn return_rows(&self, (renderer, records): (Box<dyn Renderer>, Vec<Record>)) {
        self.updater.borrow_mut().rows.records = records;
        self.renderer.set(Some(renderer));
    }

    /// Calls each feature with a look at the list.
    fn show_features(&self, hook: &mut dyn FnMut(&dyn Feature, &ListContext<'_>)) {
        self.lend_context(&mut |list| self.for_each_feature(&mut |feature| hook(feature, list)));
    }

    /// Calls each feature: first those of the definition, and then those that have joined.
    fn for_each_feature(&self, hook: &mut dyn FnMut(&dyn Feature)) {
        self.list().features.iter().for_each(|feature| hook(&**feature));
        let joined = (0..).map_while(|slot| self.joined.borrow().get(slot));
        joined.flatten().for_each(|feature| hook(&*feature));
    }

    /// A context with no records and no geometry.
    fn context<'a>(
        &self,
        definition: &'a ListDefinition,
        engine: &'a Engine,
        listing: Listing,
        dom: Option<&'a ListDom>,
    ) -> ListContext<'a> {
        ListContext {
            settings: &definition.settings,
            environment: definition,
            source: &*definition.source,
            engine,
            listing,
            version: self.items.taken_count(),
            is_opening: false,
            records: &[],
            dom,
            geometry: None,
        }
    }
}

impl message::Recipient for Controller {
    fn receive(&self, message: Message, payload: wasm_bindgen::JsValue) {
        // An event can come in the middle of a borrow only if the app's key, size or group function
        // has dispatched it.
        if !self.is_stopped() && self.updater.try_borrow_mut().is_ok() {
            untrack(|| dispatch::dispatch(self, message, payload));
        }
    }
}
