"""The false versions of each statement, under the name of its function in statements/."""
