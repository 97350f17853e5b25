"""The mixed-integer model: a method of its own, and a starting point for researchers.

Pyomo is slow to import, so `model` and `highs` are loaded only once a model is built.
"""

from rassp._solver.methods.milp.oracle import MilpOracle
from rassp._solver.methods.milp.public import milp_model

__all__ = ["MilpOracle", "milp_model"]
