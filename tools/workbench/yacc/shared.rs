//! Lists that many states have in common.
//!
//! Where a thousand keywords may stand for a name, a thousand states may shift each of them. The
//! table has that row once, and so does each step on the way to it: work that depends on the list
//! alone is done for its first holder only.

use std::collections::{HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

/// It is compared and hashed by identity, which takes the same time for any length.
#[derive(Clone)]
pub struct Shared<T>(Rc<[T]>);

impl<T> Default for Shared<T> {
    fn default() -> Self {
        Shared(Rc::new([]))
    }
}

impl<T> Deref for Shared<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> FromIterator<T> for Shared<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Shared(items.into_iter().collect())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for Shared<T> {}

impl<T> Hash for Shared<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Rc::as_ptr(&self.0).addr().hash(hasher);
    }
}

/// Makes one list of those with equal contents.
pub struct Interner<T>(HashSet<Rc<[T]>>);

impl<T: Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Interner(HashSet::new())
    }

    pub fn intern(&mut self, items: Vec<T>) -> Shared<T> {
        let list = self.0.get(&items[..]).cloned().unwrap_or_else(|| items.into());
        self.0.insert(list.clone());
        Shared(list)
    }
}

/// Changes every item of `lists`. Those that were shared stay so.
pub fn change_all<'a, T: Copy + 'a>(
    lists: impl Iterator<Item = &'a mut Shared<T>>,
    change: impl Fn(T) -> T,
) {
    let mut changed = HashMap::new();
    for list in lists {
        let new = || list.iter().copied().map(&change).collect::<Shared<T>>();
        *list = changed.entry(list.clone()).or_insert_with(new).clone();
    }
}
