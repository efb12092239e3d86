//! The animations that are under way.

use std::time::Duration;

use js_sys::Array;
use wasm_bindgen::JsValue;
use web_sys::{Event, HtmlElement};

use super::Effects;
use crate::{
    browser::{
        Listener,
        animation::{Playing, animate, object},
        px, set_style,
    },
    features::row_overlay::{Overlay, Rect, painted_scale},
    warning::warn,
};

pub(super) type OnFinish<'a> = &'a dyn Fn() -> Box<dyn Fn(Event)>;

/// Dropping it puts the element back in its own style.
pub(super) struct Running {
    pub element: HtmlElement,
    playing: Playing,
    _listener: Listener,
}

impl Running {
    /// The offsets are from the row's place in the layout, in its own pixels.
    pub fn slide(
        row: &HtmlElement,
        offsets: [(f64, f64); 2],
        (duration, easing): (Duration, &str),
        on_finish: OnFinish<'_>,
    ) -> Option<Self> {
        let frames =
            offsets.map(|(x, y)| object([("translate", [&px(x), " ", &px(y)].concat().into())]));
        let timing = object([
            milliseconds(duration),
            ("easing", easing.into()),
            ("composite", "add".into()),
        ]);
        Self::start(row, &Array::from_iter(frames), &timing, on_finish)
    }

    pub fn enter(row: &HtmlElement, effects: &Effects, on_finish: OnFinish<'_>) -> Option<Self> {
        Self::start(
            row,
            &keyframes(effects, Some(0.0)),
            &object([milliseconds(effects.duration)]),
            on_finish,
        )
    }

    pub fn leave(row: &HtmlElement, effects: &Effects, on_finish: OnFinish<'_>) -> Option<Self> {
        let timing = object([milliseconds(effects.duration), ("fill", "forwards".into())]);
        Self::start(row, &keyframes(effects, None), &timing, on_finish)
    }

    pub fn is_over(&self) -> bool {
        self.playing.is_over()
    }

    fn start(
        element: &HtmlElement,
        frames: &Array,
        timing: &JsValue,
        on_finish: OnFinish<'_>,
    ) -> Option<Self> {
        let Some(playing) = animate(element, frames, timing) else {
            warn(
                "the browser rejects the easing or the keyframes given to `Animate`, so that animation is left out",
            );
            return None;
        };
        let _listener = Listener::new(&playing, "finish", on_finish());
        Some(Self { element: element.clone(), playing, _listener })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.playing.cancel();
    }
}

/// A removed row, which stays among the others as those scroll.
pub(super) struct Leaving {
    pub animation: Running,
    /// If it was still appearing, that goes on underneath.
    pub _entrance: Option<Running>,
    pub overlay: Overlay,
    pub holder: HtmlElement,
    /// Where it is painted, from the corner of the list's sizer, in the list's pixels.
    pub offset: (f64, f64),
}

impl Leaving {
    /// The overlay itself moves whenever the list changes its length.
    pub fn put_in_place(&self, sizer: &HtmlElement) {
        let (corner, own, scale) =
            (Rect::of(sizer), Rect::of(&self.overlay.0), painted_scale(sizer));
        set_style(&self.holder, "left", &px(self.offset.0 - (own.x - corner.x) / scale));
        set_style(&self.holder, "top", &px(self.offset.1 - (own.y - corner.y) / scale));
    }
}

fn milliseconds(duration: Duration) -> (&'static str, JsValue) {
    ("duration", (duration.as_secs_f64() * 1000.0).into())
}

/// A lone keyframe gets the offset `lone_offset`, or else is the last.
fn keyframes(effects: &Effects, lone_offset: Option<f64>) -> Array {
    let offset = lone_offset
        .filter(|_| effects.keyframes.len() == 1)
        .map(|offset| ("offset", offset.into()));
    let frame = |properties: &Vec<(String, String)>| {
        let names: Vec<_> = properties.iter().map(|(name, _)| script_name(name)).collect();
        let own =
            names.iter().zip(properties).map(|(name, (_, value))| (name.as_str(), value.into()));
        object(own.chain(offset.clone()))
    };
    effects.keyframes.iter().map(frame).collect()
}

/// Keyframes name `background-color` as `backgroundColor`.
fn script_name(css_name: &str) -> String {
    if css_name.starts_with("--") {
        return css_name.to_owned();
    }
    let mut words = css_name.split('-');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |mut name, word| {
        let mut letters = word.chars();
        name.extend(
            letters.next().map(|letter| letter.to_ascii_uppercase()).into_iter().chain(letters),
        );
        name
    })
}
