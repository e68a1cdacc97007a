//! Transforms of any length, whose cost doesn't jump at a power of two.
//!
//! Both kinds of transform are a tree. A node holds a polynomial l + s·h modulo the vanishing
//! polynomial of its leaves, where s is a constant t on the left child and t′ on the right one. So
//! the children hold l + t·h and l + t′·h. Only the path to the last leaf that counts is walked here.
//!
//! See van der Hoeven, "The truncated Fourier transform and applications" (2004).

/// The leaves from `start` on. `size` is a power of two that divides `start`.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(crate) start: usize,
    pub(crate) size: usize,
}

impl Node {
    /// The smallest tree with this many leaves.
    pub(crate) fn root(leaves: usize) -> Self {
        Self { start: 0, size: leaves.next_power_of_two() }
    }

    pub(crate) fn children(self) -> [Self; 2] {
        let size = self.size / 2;
        [self.start, self.start + size].map(|start| Self { start, size })
    }
}

/// What becomes of a pair of entries, with L = l + t·h and R = l + t′·h.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Step {
    /// (l, h) to (L, h).
    Fold,
    /// (L, h) to (l, h).
    Unfold,
    /// (l, h) to (L, R).
    Split,
    /// (L, R) to (l, h).
    Join,
    /// (L, h) to (l, R).
    Cross,
}

/// The entries of a node are a row for each leaf, all of one width.
pub(crate) trait Tree<V> {
    fn step(&self, step: Step, node: Node, low: &mut [V], high: &mut [V]);
    /// From a node's polynomial to those of all its leaves.
    fn forward(&self, node: Node, entries: &mut [V]);
    fn inverse(&self, node: Node, entries: &mut [V]);
}

/// Computes the first `wanted` leaves of a polynomial that is zero past `filled` rows. The other
/// rows are left with any value.
pub(crate) fn forward<V: Copy>(
    tree: &dyn Tree<V>,
    node: Node,
    entries: &mut [V],
    filled: usize,
    wanted: usize,
) {
    let half = node.size / 2;
    if half == 0 || (wanted >= node.size && filled > half) {
        return tree.forward(node, entries);
    }
    let paired = filled.saturating_sub(half) * (entries.len() / node.size);
    let (low, high) = entries.split_at_mut(entries.len() / 2);
    let [left, right] = node.children();
    if wanted <= half {
        tree.step(Step::Fold, node, &mut low[..paired], &mut high[..paired]);
    } else {
        tree.step(Step::Split, node, &mut low[..paired], &mut high[..paired]);
        high[paired..].copy_from_slice(&low[paired..]);
        forward(tree, right, high, filled.min(half), wanted - half);
    }
    forward(tree, left, low, filled.min(half), wanted.min(half));
}

/// Given the first `known` leaves, and after them the polynomial's remaining rows, computes its first
/// `known` rows. The others are left with any value.
pub(crate) fn inverse<V>(tree: &dyn Tree<V>, node: Node, entries: &mut [V], known: usize) {
    if known == node.size {
        return tree.inverse(node, entries);
    } else if known == 0 {
        return;
    }
    let half = node.size / 2;
    let cut = known % half * (entries.len() / node.size);
    let (low, high) = entries.split_at_mut(entries.len() / 2);
    let [left, right] = node.children();
    if known >= half {
        tree.inverse(left, low);
        tree.step(Step::Cross, node, &mut low[cut..], &mut high[cut..]);
        inverse(tree, right, high, known - half);
        tree.step(Step::Join, node, &mut low[..cut], &mut high[..cut]);
    } else {
        tree.step(Step::Fold, node, &mut low[cut..], &mut high[cut..]);
        inverse(tree, left, low, known);
        tree.step(Step::Unfold, node, &mut low[..cut], &mut high[..cut]);
    }
}
