//! Decides when "start reached" and "end reached" fire.

/// Fires once on coming near an edge, and again only after leaving it or when it has changed. So
/// a loader is asked for one page at a time, until the viewport is full.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EdgeTrigger {
    fired_for: Option<u64>,
}

impl EdgeTrigger {
    /// `edge` identifies what is at the edge, and is `None` while that is far away.
    pub fn fires(&mut self, edge: Option<u64>) -> bool {
        std::mem::replace(&mut self.fired_for, edge) != edge && edge.is_some()
    }
}

/// An app that answers each call with two empty updates must not be asked for ever.
const MOST_CALLS_WITHOUT_INPUT: u8 = 8;

/// Fires for a list that stays empty. An update that leaves it empty is either the reply "nothing
/// found", after which to ask again would loop, or the start of another search, which must be asked
/// for. Not every app reports an empty reply, so the first update after a call may be either.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EmptyTrigger {
    /// The version of the data that it last saw.
    seen: Option<u64>,
    /// Whether the next update may be the reply to the last call.
    awaits_reply: bool,
    /// Whether that call was itself made for an update that may have been a reply.
    was_in_doubt: bool,
    calls_without_input: u8,
}

impl EmptyTrigger {
    pub fn fires(&mut self, version: u64) -> bool {
        if self.seen.replace(version) == Some(version) {
            return false;
        }
        let may_be_reply = std::mem::take(&mut self.awaits_reply);
        if (may_be_reply && self.was_in_doubt)
            || self.calls_without_input >= MOST_CALLS_WITHOUT_INPUT
        {
            return false;
        }
        (self.awaits_reply, self.was_in_doubt) = (true, may_be_reply);
        self.calls_without_input += 1;
        true
    }

    /// The callback has returned. An update that it made itself is surely its reply.
    pub fn note_return(&mut self, version: u64) {
        if self.seen.replace(version) != Some(version) {
            (self.awaits_reply, self.calls_without_input) = (false, 0);
        }
    }

    /// After the reader has typed or clicked, an update is another search.
    pub fn note_input(&mut self) {
        *self = Self { seen: self.seen, ..Self::default() };
    }
}
