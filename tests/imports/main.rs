//! The direction of the imports between the crate's modules. `docs/architecture.md` explains it.

#![cfg(not(target_arch = "wasm32"))]

mod harness;

use harness::Crate;

/// From the top down.
const LAYERS: [&str; 5] = ["view", "browser", "sources", "engine", "warning"];

#[test]
fn a_layer_imports_only_from_layers_below_it() {
    let depth = |layer: &String| {
        LAYERS
            .iter()
            .position(|own| own == layer)
            .unwrap_or_else(|| panic!("`{layer}` is no layer"))
    };
    let (mut upward, imports) = (Vec::new(), Crate::read().imports());
    assert!(imports.len() > 100, "the imports were not found");
    for (user, definer) in imports.iter().filter(|(user, _)| !user.is_empty()) {
        if definer.first().is_none_or(|layer| depth(layer) < depth(&user[0])) {
            upward.push(format!("{} imports {}", user.join("::"), definer.join("::")));
        }
    }
    assert!(upward.is_empty(), "{upward:#?}");
}

#[test]
fn the_engine_and_the_update_loop_use_no_browser_no_signals_and_no_cells() {
    let is_foreign = |name: &str| {
        ["leptos", "leptos_dom", "web_sys", "js_sys", "wasm_bindgen", "gloo_timers"].contains(&name)
            || ["Cell", "RefCell", "Mutex"].contains(&name)
    };
    let is_plain = |module: &[String]| {
        module.first().is_some_and(|layer| ["engine", "update"].contains(&layer.as_str()))
    };
    let source = Crate::read();
    let found: Vec<_> = source
        .first_names()
        .filter(|(module, name)| is_plain(module) && is_foreign(name))
        .collect();
    assert!(found.is_empty(), "{found:#?}");
}
