"""From a file, stream or frame to rows of text, whatever the rows mean."""
