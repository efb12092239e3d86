//! The direction of the imports between the crate's modules. `docs/architecture.md` explains it.

#![cfg(not(target_arch = "wasm32"))]

mod harness;

use std::collections::BTreeSet;

use harness::{Crate, Names};

/// From the top down.
const LAYERS: [&str; 13] = [
    "components",
    "features",
    "layouts",
    "handle",
    "dom",
    "update",
    "settings",
    "browser",
    "sources",
    "engine",
    "signals",
    "sync",
    "warning",
];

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

/// An import between two modules counts for the two siblings that hold them. A module may use its
/// own ancestors and descendants freely.
#[test]
fn no_modules_import_each_other_in_a_circle() {
    let siblings = |(user, definer): (Names, Names)| {
        let shared = user.iter().zip(&definer).take_while(|(one, other)| one == other).count();
        Some((user.get(..=shared)?.join("::"), definer.get(..=shared)?.join("::")))
    };
    let mut imports: BTreeSet<_> =
        Crate::read().imports().into_iter().filter_map(siblings).collect();
    // An import that no other leads to, or that leads to no other, is in no circle.
    loop {
        let all = imports.clone();
        imports.retain(|(user, definer)| {
            all.iter().any(|other| other.1 == *user) && all.iter().any(|other| other.0 == *definer)
        });
        if imports.len() == all.len() {
            break;
        }
    }
    let imports: Vec<_> =
        imports.iter().map(|(user, definer)| format!("{user} imports {definer}")).collect();
    assert!(imports.is_empty(), "{imports:#?}");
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
