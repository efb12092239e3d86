//! Reads the crate's source, and works out which module imports from which.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use syn::{Attribute, Item, ItemMod, ItemUse, UseTree, visit::Visit};

/// A module's path from the crate's root, or a path as it is written in the source.
pub type Names = Vec<String>;

#[derive(Default)]
struct Module {
    /// Every path that the module mentions, outside its tests.
    paths: Vec<Names>,
    /// The names that its `use` declarations bring in, each with its path.
    imported: BTreeMap<String, Names>,
}

pub struct Crate(BTreeMap<Names, Module>);

impl Crate {
    pub fn read() -> Self {
        let mut modules = Self(BTreeMap::new());
        modules.read_module(Names::new());
        modules
    }

    /// Each pair is a module, and a module that defines something that the first one uses.
    pub fn imports(&self) -> BTreeSet<(Names, Names)> {
        let mentions = self.0.iter().flat_map(|(name, module)| {
            module.paths.iter().filter_map(|path| Some((name.clone(), self.definer(name, path)?)))
        });
        mentions.filter(|(user, definer)| user != definer).collect()
    }

    /// Each pair is a module, and the first name of a path that it mentions.
    pub fn first_names(&self) -> impl Iterator<Item = (&Names, &str)> {
        self.0
            .iter()
            .flat_map(|(name, module)| module.paths.iter().map(move |path| (name, &*path[0])))
    }

    fn read_module(&mut self, name: Names) {
        let base = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name.join("/"));
        let files = [base.join("lib.rs"), base.join("mod.rs"), base.with_extension("rs")];
        let text = files.iter().find_map(|file| fs::read_to_string(file).ok());
        let file = syn::parse_file(&text.expect("a module has a file")).expect("it is Rust");
        let mut module = Module::default();
        module.visit_file(&file);
        for item in &file.items {
            if let Item::Mod(child @ ItemMod { content: None, .. }) = item
                && !is_for_tests(&child.attrs)
            {
                self.read_module([name.clone(), vec![child.ident.to_string()]].concat());
            }
        }
        self.0.insert(name, module);
    }

    /// The module that defines what `path` names in `user`, through any re-exports. It is `None`
    /// for an item of another crate.
    fn definer(&self, user: &Names, path: &[String]) -> Option<Names> {
        let mut module = user.clone();
        for (number, name) in path.iter().enumerate() {
            let child = [module.clone(), vec![name.clone()]].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if number == 0 => return None,
                _ => {
                    let Some(origin) = self.0[&module].imported.get(name) else { break };
                    return self.definer(&module, origin);
                }
            }
        }
        Some(module)
    }
}

impl Module {
    fn read_use(&mut self, mut path: Names, tree: &UseTree) {
        let (name, local_name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.read_use(path, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.read_use(path.clone(), tree));
            }
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(leaf) => (&leaf.ident, &leaf.ident),
            UseTree::Rename(leaf) => (&leaf.ident, &leaf.rename),
        };
        path.push(name.to_string());
        self.imported.insert(local_name.to_string(), path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.read_use(Names::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        if !is_for_tests(&item.attrs) {
            syn::visit::visit_item_mod(self, item);
        }
    }

    /// The `crate` in `pub(crate)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        let condition = attribute.meta.require_list().map(|list| list.tokens.to_string());
        attribute.path().is_ident("cfg") && condition.is_ok_and(|text| text.ends_with("test"))
    })
}
