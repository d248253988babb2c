"""Speed, memory and load. docs/performance.md explains each measurement."""
