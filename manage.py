#!/usr/bin/env python
"""The same as the `samweb` command."""

from samweb.cli import main

if __name__ == "__main__":
    main()
