"""The web server: feeds, pages, the API, subscriptions and the cache."""
