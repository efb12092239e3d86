//! Answers the handle's questions about the reader's place, and about edits that are yet to be
//! shown.

use leptos::prelude::untrack;

use super::{Controller, Phase, edited_rows};
use crate::{dom::place::Place, engine::Report, sources::Listing, update::foresee};

impl Controller {
    /// The reader's place, once the list has been displayed.
    pub fn place(&self) -> Option<Place> {
        let is_attached = self.updater.try_borrow().ok()?.is_attached();
        self.inspect(|list| list.place().filter(|_| is_attached))
    }

    /// If the items may have changed and cannot safely be read, the last report with nothing in it
    /// that may have become untrue of the end.
    ///
    /// The app may be calling from within `update` on its signal, where reading a memo of that
    /// signal would panic. That is hardly ever so in an effect or a memo, for which `is_tracked` is
    /// true.
    pub fn cautious_report(&self, is_tracked: bool) -> Option<Report> {
        if !self.items.may_have_changed() || !self.list().source.is_locked().unwrap_or(!is_tracked)
        {
            return None;
        }
        let updater = self.updater.try_borrow();
        let is_following =
            updater.is_ok_and(|updater| updater.engine.is_following() && !updater.is_opening());
        let report = self.list().link.as_ref()?.report();
        Some(Report { is_at_end: report.is_at_end && is_following, ..report })
    }

    /// The count of the items' newest version, and those items, unless the app holds them for
    /// writing. It is tracked.
    pub fn newest_items(&self) -> Option<(u64, Listing)> {
        (self.list().source.is_locked() != Some(true)).then(|| self.items.newest())?
    }

    /// If the handle has not heard of the newest items, tells it what the list expects to report
    /// for them. It tracks the items.
    pub fn publish_foresight(&self) -> Option<()> {
        let (count, listing) = self.items.newest()?;
        if !self.updater.try_borrow().ok()?.is_attached() || !self.items.advance_handle(count) {
            return None;
        }
        let untaken = (count != self.items.taken_count()).then_some(listing);
        if untaken.is_some() && self.phase.get() != Phase::Updating {
            untrack(|| edited_rows::tell_rows(self));
        }
        let updater = self.updater.try_borrow().ok()?;
        let report = foresee(&updater.engine, &updater.rows, untaken, updater.is_opening());
        drop(updater);
        self.list().link.as_ref().map(|link| link.publish(report))
    }
}
