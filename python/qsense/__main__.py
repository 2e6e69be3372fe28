"""`python -m qsense` is the qsense command."""

from ._process import main

main()
