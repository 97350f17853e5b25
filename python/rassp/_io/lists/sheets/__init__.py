"""From a page with titles, headings and merged cells to a header and its rows."""
