"""PDDL with `oneof`: text, then syntax, ground actions, variables, objects and the model."""
