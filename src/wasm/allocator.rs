//! The heap: dlmalloc, over a linear memory that grows geometrically.
//!
//! Rust's default asks the host for just the pages that it lacks, and under V8 each such request costs more as memory
//! grows. Pages that are asked for and never touched cost nothing.

use core::arch::wasm32::{memory_grow, memory_size};
use dlmalloc::{Allocator, Dlmalloc};
use std::alloc::{GlobalAlloc, Layout};
use std::cell::{Cell, UnsafeCell};
use std::ptr::null_mut;

const PAGE: usize = 1 << 16;

struct Pages;

// SAFETY: `alloc` returns pages that are new to the program, and so zeroed and unused, and never takes any back.
unsafe impl Allocator for Pages {
    fn alloc(&self, size: usize) -> (*mut u8, usize, u32) {
        let needed = size.div_ceil(PAGE);
        let mut pages = needed.max(memory_size(0) / 2);
        loop {
            let first = memory_grow(0, pages);
            if first != usize::MAX {
                // The very last address must stay outside, or a pointer past the block's end would wrap around.
                let reaches_end = (first + pages).checked_mul(PAGE).is_none();
                return ((first * PAGE) as *mut u8, pages * PAGE - if reaches_end { 16 } else { 0 }, 0);
            }
            if pages == needed {
                return (null_mut(), 0, 0);
            }
            pages = needed.max(pages / 2);
        }
    }

    fn remap(&self, _: *mut u8, _: usize, _: usize, _: bool) -> *mut u8 {
        null_mut()
    }

    fn free_part(&self, _: *mut u8, _: usize, _: usize) -> bool {
        false
    }

    fn free(&self, _: *mut u8, _: usize) -> bool {
        false
    }

    fn can_release_part(&self, _: u32) -> bool {
        false
    }

    fn allocates_zeros(&self) -> bool {
        true
    }

    fn page_size(&self) -> usize {
        PAGE
    }
}

struct Heap {
    blocks: UnsafeCell<Dlmalloc<Pages>>,
    exhausted: Cell<bool>,
}

// SAFETY: without atomics, WebAssembly has one thread.
#[cfg(not(target_feature = "atomics"))]
unsafe impl Sync for Heap {}

#[global_allocator]
static HEAP: Heap = Heap { blocks: UnsafeCell::new(Dlmalloc::new_with_allocator(Pages)), exhausted: Cell::new(false) };

/// Whether the last request was refused. That ends in a trap with no message, so this is the only trace of it.
pub fn exhausted() -> bool {
    HEAP.exhausted.get()
}

impl Heap {
    fn granted(&self, block: *mut u8) -> *mut u8 {
        self.exhausted.set(block.is_null());
        block
    }
}

// SAFETY: dlmalloc has `GlobalAlloc`'s contract, and never calls back, so each borrow of it is the only one.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.granted(unsafe { (*self.blocks.get()).malloc(layout.size(), layout.align()) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { (*self.blocks.get()).free(block, layout.size(), layout.align()) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.granted(unsafe { (*self.blocks.get()).realloc(block, layout.size(), layout.align(), size) })
    }
}
