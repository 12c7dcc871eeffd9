//! Codes E01xx and W01xx.

codes! {}
