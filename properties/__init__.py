"""The paper's 37 statements as properties. See docs/properties.md."""
