"""From dates and times as people write them to seconds on one axis."""
