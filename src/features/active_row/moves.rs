//! Where a key takes the active row. All numbers are positions on screen.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stride {
    Item,
    /// To the same column of the next line.
    Line,
    Page,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Move {
    pub stride: Stride,
    pub is_forward: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub len: usize,
    pub columns: usize,
    pub is_horizontal: bool,
    pub is_rtl: bool,
}

impl Shape {
    /// An arrow across a list that is no grid is left to the page.
    pub fn move_for(&self, key: &str) -> Option<Move> {
        let arrow = |is_sideways: bool| match is_sideways == self.is_horizontal {
            true => Some(Stride::Line),
            false => (self.columns > 1).then_some(Stride::Item),
        };
        let (stride, is_forward) = match key {
            "ArrowDown" | "ArrowUp" => (arrow(false)?, key == "ArrowDown"),
            "ArrowRight" | "ArrowLeft" => (arrow(true)?, (key == "ArrowRight") != self.is_rtl),
            "PageDown" | "PageUp" => (Stride::Page, key == "PageDown"),
            "End" | "Home" => (Stride::All, key == "End"),
            _ => return None,
        };
        Some(Move { stride, is_forward })
    }

    /// Stops at the ends, and keeps the column where the line has it.
    pub fn after(&self, from: usize, step: Move, page_lines: usize) -> usize {
        let (last, columns) = (self.len.saturating_sub(1), self.columns.max(1));
        let from = from.min(last);
        let by_lines = |lines: usize| match step.is_forward {
            true => from.saturating_add(lines.min(last / columns - from / columns) * columns),
            false => from - lines.min(from / columns) * columns,
        };
        let to = match (step.stride, step.is_forward) {
            (Stride::Item, true) => from + 1,
            (Stride::Item, false) => from.saturating_sub(1),
            (Stride::Line, _) => by_lines(1),
            (Stride::Page, _) => by_lines(page_lines.max(1)),
            (Stride::All, true) => last,
            (Stride::All, false) => 0,
        };
        to.min(last)
    }

    /// The nearest position from `at` that is no group header, looking ahead first and then back.
    pub fn past_headers(
        &self,
        at: usize,
        is_forward: bool,
        is_header: &dyn Fn(usize) -> bool,
    ) -> Option<usize> {
        /// A generated source may be all headers.
        const MOST_HEADERS: usize = 1000;
        let ahead = || (at..self.len).take(MOST_HEADERS).find(|at| !is_header(*at));
        let behind = || (0..=at).rev().take(MOST_HEADERS).find(|at| !is_header(*at));
        if is_forward { ahead().or_else(behind) } else { behind().or_else(ahead) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIST: Shape = Shape { len: 10, columns: 1, is_horizontal: false, is_rtl: false };
    const GRID: Shape = Shape { columns: 4, ..LIST };

    fn press(shape: Shape, from: usize, key: &str) -> Option<usize> {
        Some(shape.after(from, shape.move_for(key)?, 3))
    }

    #[test]
    fn a_list_stops_at_its_ends_and_ignores_arrows_across_it() {
        let moves = [(0, "ArrowUp"), (0, "ArrowDown"), (9, "ArrowDown"), (8, "PageDown")];
        assert_eq!(moves.map(|(from, key)| press(LIST, from, key)), [0, 1, 9, 9].map(Some));
        assert_eq!(press(LIST, 5, "ArrowRight"), None);
    }

    #[test]
    fn a_grid_keeps_its_column_where_it_can() {
        let moves =
            [(1, "ArrowUp"), (1, "PageDown"), (7, "ArrowDown"), (8, "ArrowDown"), (9, "PageUp")];
        assert_eq!(moves.map(|(from, key)| press(GRID, from, key)), [1, 9, 9, 8, 1].map(Some));
    }

    #[test]
    fn arrows_point_where_the_items_lie() {
        let keys = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
        let from_five = |shape| keys.map(|key| press(shape, 5, key).unwrap());
        assert_eq!(from_five(GRID), [4, 6, 1, 9]);
        assert_eq!(from_five(Shape { is_rtl: true, ..GRID }), [6, 4, 1, 9]);
        assert_eq!(from_five(Shape { is_horizontal: true, ..GRID }), [1, 9, 4, 6]);
        assert_eq!(from_five(Shape { is_horizontal: true, is_rtl: true, ..GRID }), [9, 1, 4, 6]);
    }

    #[test]
    fn the_longest_list_does_not_overflow() {
        let shape = Shape { len: usize::MAX, columns: 7, ..LIST };
        let page = Move { stride: Stride::Page, is_forward: true };
        assert_eq!(shape.after(6, page, usize::MAX), usize::MAX - 1);
    }

    #[test]
    fn headers_are_passed_over() {
        let is_header = |at| at % 5 == 0;
        assert_eq!(LIST.past_headers(5, true, &is_header), Some(6));
        assert_eq!(LIST.past_headers(5, false, &is_header), Some(4));
        assert_eq!(LIST.past_headers(0, false, &is_header), Some(1));
        assert_eq!(Shape { len: usize::MAX, ..LIST }.past_headers(9, true, &|_| true), None);
    }
}
