"""Results as text, frames and pictures."""
