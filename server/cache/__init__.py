"""The cache that all workers share. A fault in it may cost time, but never a wrong answer."""
