//! A back end in the page, as slow and unreliable as it is told to be.

use std::ops::Range;

use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;

use super::with_commas;

const LOG_LENGTH: usize = 12;

#[derive(Clone)]
pub struct Order {
    pub goods: String,
    pub price: String,
}

fn order(index: usize) -> Order {
    const MAKES: [&str; 7] =
        ["brass", "walnut", "linen", "enamel", "copper", "wicker", "slate"];
    const THINGS: [&str; 9] = [
        "lamps", "trays", "stools", "boxes", "clocks", "frames", "bowls",
        "screens", "baskets",
    ];
    let count = 2 + index * 5 % 11;
    let pence = count * (450 + index % 63 * 85);
    Order {
        goods: format!("{count} {} {}", MAKES[index % 7], THINGS[index % 9]),
        price: format!("£{}.{:02}", pence / 100, pence % 100),
    }
}

#[derive(Clone)]
struct Request {
    number: usize,
    rows: Range<usize>,
    outcome: &'static str,
}

#[derive(Clone, Copy)]
pub struct PretendServer {
    /// In milliseconds.
    pub latency: RwSignal<u32>,
    /// Out of 100.
    pub failure_rate: RwSignal<usize>,
    len: StoredValue<usize>,
    /// The newest first.
    log: RwSignal<Vec<Request>>,
}

/// Logs how a request ended. One whose future is dropped early was cancelled.
struct Ticket {
    log: RwSignal<Vec<Request>>,
    number: usize,
    outcome: &'static str,
}

impl Ticket {
    fn close(mut self, outcome: &'static str) {
        self.outcome = outcome;
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.log.try_update(|log| {
            if let Some(own) = log.iter_mut().find(|r| r.number == self.number)
            {
                own.outcome = self.outcome;
            }
        });
    }
}

impl PretendServer {
    pub fn new(len: usize) -> Self {
        Self {
            latency: RwSignal::new(300),
            failure_rate: RwSignal::new(0),
            len: StoredValue::new(len),
            log: RwSignal::default(),
        }
    }

    /// Some orders, and how many there are in all.
    pub async fn get(
        self,
        index: i64,
        count: usize,
    ) -> Result<(Vec<Order>, usize), &'static str> {
        let rows = index as usize..index as usize + count;
        let (ticket, len) = (self.open(rows.clone()), self.len.get_value());
        let fails =
            ticket.number * 37 % 100 < self.failure_rate.get_untracked();
        TimeoutFuture::new(self.latency.get_untracked()).await;
        if fails {
            ticket.close("failed");
            return Err("The server is unavailable.");
        }
        ticket.close("done");
        Ok(((rows.start..rows.end.min(len)).map(order).collect(), len))
    }

    pub fn add(self) -> Order {
        *self.len.write_value() += 1;
        order(self.len.get_value() - 1)
    }

    fn open(self, rows: Range<usize>) -> Ticket {
        let mut log = self.log.write();
        let number = log.first().map_or(1, |last| last.number + 1);
        log.insert(0, Request { number, rows, outcome: "waiting" });
        log.truncate(LOG_LENGTH);
        Ticket { log: self.log, number, outcome: "cancelled" }
    }
}

#[component]
pub fn RequestLog(server: PretendServer) -> impl IntoView {
    let line = |Request { number, rows, outcome }| {
        view! {
            <li data-outcome=outcome>
                <span class="muted">{number}</span>
                <span>{with_commas(rows.start)} "–" {with_commas(rows.end - 1)}</span>
                <b>{outcome}</b>
            </li>
        }
    };
    view! {
        <ol class="requests" aria-label="Requests, newest first" tabindex="0">
            {move || server.log.get().into_iter().map(line).collect_view()}
        </ol>
    }
}
