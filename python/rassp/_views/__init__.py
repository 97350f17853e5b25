"""A result as words, tables and records.

`Result` calls these modules for its own views, so they name it in annotations only.
"""
