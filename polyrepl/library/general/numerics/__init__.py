"""Linear algebra, statistics, numerical methods and signals."""
