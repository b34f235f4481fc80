"""The engine gives the answers of `spec`, which shares no line with it."""
