//! What C already means by a name. The checker refuses such a name for the linker, and the
//! generator steers clear of it everywhere else.

pub mod reserved;
pub mod standard_headers;
