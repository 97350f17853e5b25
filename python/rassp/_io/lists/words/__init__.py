"""What the words in a list's headers and cells mean."""
