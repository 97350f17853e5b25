"""What is planned and what comes out: flights, rules, instances and results."""
