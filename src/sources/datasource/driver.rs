//! Carries out the planner's decisions with futures and timers.

use std::{pin::pin, sync::Arc, time::Duration};

use futures::{
    channel::oneshot::{Receiver, Sender, channel},
    future::{Either, FutureExt, pending, select},
};
use leptos::{prelude::*, reactive::graph::Observer, task::spawn_local};

use super::{
    Datasource, Loader,
    loader::{FirstPage, Getter},
    planner::{Order, Planner},
    published::Published,
};
use crate::{
    sources::{Change, Generation},
    warning::warn,
};

/// How long the viewport must stay in one place before requests go out for a reader who has outrun
/// the replies.
const SWEEP_WAIT: Duration = Duration::from_millis(80);

/// Whether a change may alter what rendered rows show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rows {
    Same,
    Changed,
}

/// Dropping a sender ends the task that holds its receiver, so none outlives the state.
pub(super) struct State<T> {
    pub planner: Planner<T>,
    pub published: Published,
    pub idle_waiters: Vec<Sender<()>>,
    getter: Option<Getter<T>>,
    timeout: Option<Duration>,
    query: Option<Arc<Generation>>,
    first_page: Option<(Order, FirstPage<T>)>,
    fetches: Vec<(u64, Sender<()>)>,
    sweep_wait: Option<Sender<()>>,
    is_plan_due: bool,
}

impl<T> State<T> {
    pub fn new(loader: Loader<T>) -> Self {
        let mut state = Self {
            planner: Planner::new(loader.config),
            published: Published::default(),
            idle_waiters: Vec::new(),
            getter: None,
            timeout: None,
            query: None,
            first_page: None,
            fetches: Vec::new(),
            sweep_wait: None,
            is_plan_due: false,
        };
        state.connect(loader);
        state
    }

    pub fn connect(&mut self, loader: Loader<T>) {
        self.getter = loader.getter;
        self.timeout = loader.timeout;
        self.query = loader.query;
        self.planner.key = loader.key;
        self.first_page =
            loader.first_page.and_then(|get| Some((self.planner.request_first_page()?, get)));
    }

    fn end_finished_tasks(&mut self) {
        self.fetches.retain(|(id, _)| self.planner.is_pending(*id));
        self.first_page.take_if(|(order, _)| !self.planner.is_pending(order.id));
        if !self.planner.is_loading() {
            self.idle_waiters.clear();
        }
    }
}

impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    /// Reads the planner, untracked. A disposed datasource gives the default.
    pub(super) fn peek<R: Default>(&self, read: impl FnOnce(&Planner<T>) -> R) -> R {
        self.state.try_with_value(|state| read(&state.planner)).unwrap_or_default()
    }

    /// Changes the state and then, with no lock held, tells those whom it concerns.
    pub(super) fn change<R>(&self, rows: Rows, edit: impl FnOnce(&mut State<T>) -> R) -> Option<R> {
        let (result, changes, warnings, triggers) = self.state.try_update_value(|state| {
            let result = edit(state);
            state.end_finished_tasks();
            let (mut changes, updated) =
                (state.planner.take_changes(), state.planner.take_updated());
            let rows_changed = rows == Rows::Changed || !changes.is_empty() || !updated.is_empty();
            if rows_changed || state.published.status.loading != state.planner.is_loading() {
                // A list that wakes and finds no announcement gives all its rows their items anew.
                changes.push(Change::update(updated));
            }
            let triggers = state.published.publish(&state.planner, rows_changed);
            (result, changes, state.planner.take_warnings(), triggers)
        })?;
        for warning in warnings {
            warn(warning);
        }
        for change in changes {
            self.changes.announce(change);
        }
        triggers.iter().for_each(Notify::notify);
        Some(result)
    }

    /// Gives the planner an input that may change the rows and call for requests.
    pub(super) fn input(&self, input: impl FnOnce(&mut Planner<T>)) {
        untrack(|| self.follow_query());
        self.change(Rows::Changed, |state| input(&mut state.planner));
        self.plan_soon();
    }

    /// Starts over if the query has changed, which it tracks. Every reading, reply and request
    /// comes by here first, so nothing can slip in between a change and its effect.
    pub(super) fn follow_query(&self) {
        let Some(query) = self.state.try_with_value(|state| state.query.clone()).flatten() else {
            return;
        };
        if Observer::get().is_some() {
            query.count();
        }
        if query.take_change() {
            self.change(Rows::Changed, |state| state.planner.reset_for_query());
            self.plan_soon();
        }
    }

    /// Reads the resource of the first page, tracked, until it has given its value.
    pub(super) fn take_first_page(&self) {
        let Some((order, get)) =
            self.state.try_with_value(|state| state.first_page.clone()).flatten()
        else {
            return;
        };
        if let Some(reply) = get(&order) {
            self.input(|planner| planner.receive(order.id, reply));
        }
    }

    /// Plans once for all the inputs of this tick. A server has no local executor, and never plans.
    pub(super) fn plan_soon(&self) {
        let is_first_call = self.state.try_update_value(|state| {
            state.planner.has_met_a_list() && !std::mem::replace(&mut state.is_plan_due, true)
        });
        if is_first_call == Some(true) {
            let source = *self;
            spawn_local(async move { source.plan() });
        }
    }

    fn plan(self) {
        self.follow_query();
        let plan = self.change(Rows::Same, |state| {
            state.is_plan_due = false;
            state.planner.plan()
        });
        let plan = plan.unwrap_or_default();
        for order in plan.orders {
            self.fetch(order);
        }
        if plan.wait {
            let (keep, cancelled) = channel();
            self.state.try_update_value(|state| state.sweep_wait = Some(keep));
            spawn_until(cancelled, async move {
                sleep(SWEEP_WAIT).await;
                self.change(Rows::Same, |state| state.planner.end_wait());
                self.plan_soon();
            });
        }
    }

    fn fetch(self, order: Order) {
        let (id, (keep, cancelled)) = (order.id, channel());
        // An earlier getter of the same plan may have reloaded the datasource.
        let connection = self.state.try_update_value(|state| {
            let getter = state.getter.clone().filter(|_| state.planner.is_pending(id))?;
            state.fetches.push((id, keep));
            Some((getter, state.timeout))
        });
        let Some((getter, timeout)) = connection.flatten() else { return };
        let reply = untrack(|| getter(order));
        spawn_until(cancelled, async move {
            let deadline = pin!(match timeout {
                Some(timeout) if cfg!(target_arch = "wasm32") => sleep(timeout).left_future(),
                _ => pending().right_future(),
            });
            let reply = match select(reply, deadline).await {
                Either::Left((reply, _)) => reply,
                Either::Right(_) => Err("No reply came in time.".into()),
            };
            self.input(|planner| planner.receive(id, reply));
        });
    }
}

/// Runs `task`, and drops it when the sender of `cancelled` is dropped.
fn spawn_until(cancelled: Receiver<()>, task: impl Future<Output = ()> + 'static) {
    spawn_local(async move {
        select(cancelled, pin!(task)).await;
    });
}

/// Outside a browser there is no clock, and no time passes.
async fn sleep(duration: Duration) {
    if cfg!(target_arch = "wasm32") {
        // Browsers read a delay as a signed 32-bit number, and fire at once if it overflows.
        let millis = i32::try_from(duration.as_millis()).unwrap_or(i32::MAX).unsigned_abs();
        let (ring, rung) = channel();
        let _timer = gloo_timers::callback::Timeout::new(millis, move || _ = ring.send(()));
        _ = rung.await;
    }
}
