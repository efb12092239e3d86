//! A strict reader for the HTML that Leptos writes: every tag but `col` and `input` must close, and
//! in order.

#[derive(Debug, Default)]
pub struct Element {
    pub tag: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    /// All the text inside, still escaped.
    pub text: String,
}

impl Element {
    /// The first element of `html`.
    pub fn parse(html: &str) -> Self {
        let mut open = vec![Self::default()];
        for piece in html.replace("<!--<() />-->", "").split('<').skip(1) {
            let (tag, text) = piece.split_once('>').unwrap_or_else(|| panic!("<{piece} in {html}"));
            if let Some(name) = tag.strip_prefix('/') {
                let closed = open.pop().expect("a tag is open");
                assert_eq!(closed.tag, name, "in {html}");
                open.last_mut().expect("the tag was opened").children.push(closed);
            } else if matches!(tag.split(' ').next(), Some("col" | "input")) {
                open.last_mut().expect("a tag is open").children.push(Self::from_tag(tag));
            } else if !tag.starts_with('!') {
                open.push(Self::from_tag(tag));
            }
            for element in &mut open {
                element.text.push_str(text);
            }
        }
        assert_eq!(open.len(), 1, "a tag is left open in {html}");
        open.remove(0).children.remove(0)
    }

    fn from_tag(tag: &str) -> Self {
        let (name, mut rest) = tag.split_once(' ').unwrap_or((tag, ""));
        let mut element = Self { tag: name.into(), ..Self::default() };
        while let Some((names, after)) = rest.split_once("=\"") {
            let (value, after) = after.split_once('"').expect("a value ends");
            let name = names.split(' ').next_back().expect("an attribute has a name");
            assert_eq!(element.attribute(name), None, "<{tag}> has {name} twice");
            element.attributes.push((name.into(), value.into()));
            rest = after;
        }
        element
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    /// An inline style's value. The last declaration wins, as in a browser.
    pub fn style(&self, property: &str) -> Option<&str> {
        let declarations = self.attribute("style")?.rsplit(';');
        let mut pairs = declarations.filter_map(|declaration| declaration.split_once(':'));
        pairs.find(|(name, _)| name.trim() == property).map(|(_, value)| value.trim())
    }

    pub fn pixels(&self, property: &str) -> Option<f64> {
        self.style(property)?.trim_end_matches("px").parse().ok()
    }

    /// This element and all inside it, in document order.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children.iter().flat_map(Self::all)).collect()
    }

    pub fn child_tags(&self) -> Vec<&str> {
        self.children.iter().map(|child| child.tag.as_str()).collect()
    }

    pub fn index(&self) -> Option<usize> {
        self.attribute("data-index")?.parse().ok()
    }

    pub fn rows(&self) -> Vec<&Self> {
        self.all().into_iter().filter(|element| element.index().is_some()).collect()
    }

    pub fn indexes(&self) -> Vec<usize> {
        self.all().into_iter().filter_map(Self::index).collect()
    }

    /// The rows' parent.
    pub fn body(&self) -> &Self {
        let holds_rows = |parent: &&Self| parent.children.iter().any(|row| row.index().is_some());
        self.all().into_iter().find(holds_rows).expect("there are rows")
    }

    /// The sizes of the paddings before and after the rows, along `side`.
    pub fn paddings(&self, side: &str) -> (f64, f64) {
        let children = &self.body().children;
        let size = |padding: Option<&Self>| {
            let padding = padding.expect("the body has children");
            assert_eq!(padding.index(), None, "a padding is at each end");
            padding.all().iter().find_map(|element| element.pixels(side)).unwrap_or(0.0)
        };
        (size(children.first()), size(children.last()))
    }
}
