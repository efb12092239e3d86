//! Finds a row again on a later visit. `docs/restoring.md` describes the text of a bookmark.

use super::{Addressing, Planner};
use crate::sources::{
    datasource::page::{Cursor, clamp_index},
    source::Bookmarked,
};

enum Bookmark {
    /// An index, with a cursor near it and the index that this leads away from.
    Index(i64, Option<(i64, Cursor)>),
    /// A distance from the first item, for pages that lead only onwards.
    FromStart(i64),
    /// A distance from the end, for pages that lead only back.
    FromEnd(i64),
}

impl Bookmark {
    fn parse(text: &str) -> Option<Self> {
        let mut fields = text.splitn(4, ';');
        let kind = fields.next()?;
        let mut number = || fields.next()?.parse().ok().map(clamp_index);
        let index = number()?;
        Some(match kind {
            "index" => Self::Index(index, None),
            "start" => Self::FromStart(index),
            "end" => Self::FromEnd(index),
            "before" => {
                Self::Index(index, Some((number()?, Cursor::Before(fields.next()?.into()))))
            }
            "after" => Self::Index(index, Some((number()?, Cursor::After(fields.next()?.into())))),
            _ => return None,
        })
    }
}

impl<T> Planner<T> {
    pub fn bookmark(&self, position: usize) -> Option<String> {
        let (index, extent) = (self.index_at(position)?, &self.extent);
        let has_cursors = self.config.addressing == Addressing::Cursors;
        let counts_from_end = extent.front.is_open() || self.cursors.lead_only_back();
        Some(match self.cursors.way_to(index) {
            Some((from, Cursor::Before(cursor))) => format!("before;{index};{from};{cursor}"),
            Some((from, Cursor::After(cursor))) => format!("after;{index};{from};{cursor}"),
            _ if has_cursors && !counts_from_end => format!("start;{}", index - extent.start),
            _ if has_cursors && !extent.back.is_open() => format!("end;{}", extent.end - index),
            _ => format!("index;{index}"),
        })
    }

    pub fn find_bookmark(&self, text: &str) -> Option<Bookmarked> {
        let (extent, rows) = (&self.extent, &self.announced);
        let index = match Bookmark::parse(text)? {
            Bookmark::Index(index, _) => index,
            Bookmark::FromStart(_) if extent.front.is_open() => i64::MIN,
            Bookmark::FromStart(distance) => extent.start + distance,
            Bookmark::FromEnd(_) if extent.back.is_open() => i64::MAX,
            Bookmark::FromEnd(distance) => extent.end - distance,
        };
        let is_pending = (index < extent.start && extent.front.is_open())
            || (index >= extent.end && extent.back.is_open());
        let nearest = self.position_of(index.min(rows.end - 1).max(rows.start))?;
        Some(Bookmarked { index: nearest, is_pending })
    }

    pub fn open_at_bookmark(&mut self, text: &str) -> bool {
        let Some(Bookmark::Index(index, way)) = Bookmark::parse(text) else { return false };
        let has_cursors = self.config.addressing == Addressing::Cursors;
        let is_at_hand =
            if has_cursors { self.item(index).is_some() } else { self.announced.contains(&index) };
        if is_at_hand || has_cursors != way.is_some() || self.opened_bookmark == text {
            return false;
        }
        text.clone_into(&mut self.opened_bookmark);
        self.reload_at(way.as_ref().map_or(index, |way| way.0));
        self.cursors.opening = way;
        self.reopen_list();
        true
    }
}
