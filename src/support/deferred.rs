//! A value that is made when it is first looked at, for the parts of a snapshot that most visits never need.

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, OnceLock};

pub struct Deferred<T> {
    value: OnceLock<T>,
    /// Until there is a value.
    make: Mutex<Option<Box<dyn FnOnce() -> T + Send>>>,
}

impl<T> Deferred<T> {
    pub fn new(make: impl FnOnce() -> T + Send + 'static) -> Self {
        Self { value: OnceLock::new(), make: Mutex::new(Some(Box::new(make))) }
    }
}

impl<T> From<T> for Deferred<T> {
    fn from(value: T) -> Self {
        Self { value: value.into(), make: Mutex::new(None) }
    }
}

impl<T: Default> Default for Deferred<T> {
    fn default() -> Self {
        T::default().into()
    }
}

impl<T> Deref for Deferred<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        self.value.get_or_init(|| self.make.lock().ok().and_then(|mut make| make.take()).expect("it is made once")())
    }
}

impl<T> DerefMut for Deferred<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        let _: &T = self;
        self.value.get_mut().expect("it has just been made")
    }
}
