"""Subscriptions in SQLite or PostgreSQL."""
