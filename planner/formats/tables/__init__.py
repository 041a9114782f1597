"""Models as tables like the paper's Figure 1, in CSV or Excel files."""
