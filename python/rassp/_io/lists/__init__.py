"""Flight lists: tables with a row for each flight."""
