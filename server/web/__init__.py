"""What several routes need of a request or a response."""
