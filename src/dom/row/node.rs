//! What the DOM side keeps for each rendered row.

use web_sys::HtmlElement;

use super::live::LiveRow;
use crate::{browser::Observation, sources::Key, update::RowRecord};

pub(crate) type Record = RowRecord<RowNode>;

pub(crate) struct RowNode {
    pub element: HtmlElement,
    pub key: Option<Key>,
    /// The part of the record's size that is the element's margins.
    pub margins: f64,
    pub observation: Option<Observation>,
    /// It is `None` if the app made the element.
    pub live: Option<LiveRow>,
}

impl RowNode {
    pub fn record(index: usize, element: HtmlElement, live: Option<LiveRow>) -> Record {
        let is_provisional = live.as_ref().is_some_and(|live| live.is_unloaded);
        let node = Self { element, key: None, margins: 0.0, observation: None, live };
        let mut record = Record::new(index, node);
        record.is_provisional = is_provisional;
        record
    }

    /// Takes the row out of the page.
    pub fn detach(&mut self) {
        self.element.remove();
        if let Some(live) = &mut self.live {
            live.dom_rank = None;
            live.content.set_shown(false);
        }
    }

    pub fn unobserve(&mut self) {
        if let Some(observation) = self.observation.take() {
            observation.end(&self.element);
        }
    }
}

impl Record {
    /// The size of the element's border box, once it has been measured.
    pub fn box_size(&self) -> Option<f64> {
        Some(self.size? - self.node.margins)
    }
}
