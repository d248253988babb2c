"""The site's pages, rendered on the server."""
