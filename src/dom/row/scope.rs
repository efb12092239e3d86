//! Reactive owners for rows.

use std::{cell::RefCell, rc::Rc, sync::Arc};

use leptos::{
    error::{ErrorHook, set_error_hook},
    prelude::*,
    task::{spawn_local, tick},
};

use super::boundaries::{Boundaries, RowErrors};

type Vacancies = Rc<RefCell<Vec<Owner>>>;

thread_local! {
    /// The owners of the signals of rows that have gone in this tick.
    static LEAVING: RefCell<Vec<Owner>> = const { RefCell::new(Vec::new()) };
}

/// An owner keeps an entry for every child it ever had, until its own cleanup. So rows hang from a
/// few reused children of the list's owner, and not from that owner itself.
pub(crate) struct Scopes {
    pub boundaries: Rc<Boundaries>,
    vacancies: Vacancies,
}

impl Scopes {
    pub fn new(list: &Owner) -> Self {
        Self { boundaries: Rc::new(Boundaries::capture(list)), vacancies: Vacancies::default() }
    }

    pub fn lease(&self) -> Scope {
        let vacancy = self.vacancies.borrow_mut().pop();
        let slot = vacancy.unwrap_or_else(|| self.boundaries.owner.child());
        // A cleanup leaves contexts in place, so the row itself gets a fresh owner.
        let (content, errors) = (slot.child(), self.boundaries.errors_of_new_row());
        if let Some(errors) = errors.clone() {
            // A `Suspend` looks for its boundary here.
            content.with(|| provide_context::<Arc<dyn ErrorHook>>(errors));
        }
        let vacancies = Rc::clone(&self.vacancies);
        Scope { content, signals: Owner::default(), errors, slot, vacancies }
    }
}

pub(crate) struct Scope {
    content: Owner,
    /// Has no parent, so that the row's signals outlast even the whole list by a tick.
    pub(super) signals: Owner,
    errors: Option<Arc<RowErrors>>,
    slot: Owner,
    vacancies: Vacancies,
}

impl Scope {
    /// Runs the app's code for the row, under its owner and its error boundary.
    pub fn run<Out>(&self, work: impl FnOnce() -> Out) -> Out {
        let _hook = self.errors.clone().map(|errors| set_error_hook(errors));
        self.content.with(work)
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        // An effect that is nested in another and is already due would run once more after its view
        // is dropped. Under a paused owner it does not.
        self.content.pause();
        self.slot.cleanup();
        self.errors.iter().for_each(|errors| errors.clear_all());
        self.vacancies.borrow_mut().push(self.slot.clone());

        // The app may have handed the row to an effect elsewhere, which may be due as well.
        let is_first = LEAVING.with_borrow_mut(|leaving| {
            leaving.push(self.signals.clone());
            leaving.len() == 1
        });
        if is_first {
            spawn_local(async {
                // Effects woken later in this tick are queued behind this task.
                tick().await;
                LEAVING.take().iter().for_each(Owner::cleanup);
            });
        }
    }
}
