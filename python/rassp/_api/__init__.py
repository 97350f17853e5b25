"""The public functions. Each reads its source, and then calls down."""
