"""Testing leads against the definitions, on exact values of the cost."""
