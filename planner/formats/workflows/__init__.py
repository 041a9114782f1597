"""Other systems' workflows. Each reader gives `machine.Workflows`, and `translation` a model."""
