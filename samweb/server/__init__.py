"""Running the application: `samweb serve` and the health check."""
