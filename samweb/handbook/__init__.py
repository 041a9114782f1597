"""The handbook of a revision: as a page to print, as Word and as Excel."""
