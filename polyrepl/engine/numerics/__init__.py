"""General numerical methods. Each function loads the part of scipy that it needs."""
