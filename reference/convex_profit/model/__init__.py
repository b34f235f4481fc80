"""What the package's root exports: costs, constraints, items, instances and their files."""
