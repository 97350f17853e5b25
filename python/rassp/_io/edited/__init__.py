"""Plans that name their flights, such as one edited in a spreadsheet, put back on an instance."""
