"""Wake categories and separation standards."""
