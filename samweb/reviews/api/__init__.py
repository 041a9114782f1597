"""Reviews, comments and the inbox in the API."""
