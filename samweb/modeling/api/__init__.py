"""The routes for drafts, imports, questions, rules and impacts."""
