//! Reactive owners for rows.

use std::{cell::RefCell, rc::Rc};

use leptos::{
    prelude::*,
    task::{spawn_local, tick},
};

type Vacancies = Rc<RefCell<Vec<Owner>>>;

thread_local! {
    static LEAVING: RefCell<Vec<Lease>> = const { RefCell::new(Vec::new()) };
}

/// An owner keeps an entry for every child it ever had, until its own cleanup. So rows hang from a
/// few reused children of the list's owner, and not from that owner itself.
pub(super) struct Scopes {
    list: Owner,
    vacancies: Vacancies,
}

impl Scopes {
    pub fn new(list: Owner) -> Self {
        Self { list, vacancies: Vacancies::default() }
    }

    pub fn lease(&self) -> Scope {
        let vacancy = self.vacancies.borrow_mut().pop();
        let slot = vacancy.unwrap_or_else(|| self.list.child());
        // A cleanup leaves contexts in place, so the row itself gets a fresh owner.
        Scope {
            content: slot.child(),
            signals: Owner::default(),
            slot,
            vacancies: Rc::clone(&self.vacancies),
        }
    }
}

pub(crate) struct Scope {
    pub(super) content: Owner,
    /// Has no parent, so that the row's signals outlast even the whole list by a tick.
    pub(super) signals: Owner,
    slot: Owner,
    vacancies: Vacancies,
}

struct Lease {
    owners: [Owner; 3],
    vacancies: Vacancies,
}

impl Drop for Scope {
    /// An effect that is already due runs once more after its view is dropped, and would panic on a
    /// disposed signal. So clean up behind such effects.
    fn drop(&mut self) {
        let owners = [self.slot.clone(), self.content.clone(), self.signals.clone()];
        let lease = Lease { owners, vacancies: Rc::clone(&self.vacancies) };
        let is_first = LEAVING.with_borrow_mut(|leaving| {
            leaving.push(lease);
            leaving.len() == 1
        });
        if is_first {
            spawn_local(async {
                // Effects woken later in this tick are queued behind this task.
                tick().await;
                for Lease { owners: [slot, _content, signals], vacancies } in LEAVING.take() {
                    slot.cleanup();
                    signals.cleanup();
                    vacancies.borrow_mut().push(slot);
                }
            });
        }
    }
}
