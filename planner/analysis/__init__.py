"""Questions about a model that go beyond finding one plan."""
