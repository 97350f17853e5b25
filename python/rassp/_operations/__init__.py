"""Planning as an airport works: window by window, again as things change, and in replay."""
