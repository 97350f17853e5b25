"""Separation standards, wake categories and aircraft types."""
