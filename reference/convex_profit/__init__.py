"""Online profit maximization with convex costs, in exact arithmetic."""
