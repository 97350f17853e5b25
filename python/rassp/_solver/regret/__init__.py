"""The makespan criteria: least worst-case regret, and the two plain makespans."""
