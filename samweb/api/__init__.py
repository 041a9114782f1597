"""What all of the JSON API shares."""
