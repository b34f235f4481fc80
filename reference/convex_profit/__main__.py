"""`python -m convex_profit` is the `convex-profit` command."""

from convex_profit.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
