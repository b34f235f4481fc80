"""Comparing online algorithms over many seeded random orders."""

from convex_profit.simulation.executors import dask_executor
from convex_profit.simulation.plotting import plot
from convex_profit.simulation.results import Result, Simulation
from convex_profit.simulation.trials import simulate

__all__ = ["Result", "Simulation", "dask_executor", "plot", "simulate"]
