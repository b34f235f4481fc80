"""Have Coq check the answers in a folder of test vectors. README.md says what must be trusted."""
