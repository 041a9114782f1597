"""Comments, reviews and the inbox."""
