"""The routes for imports, questions, rules and impacts."""
