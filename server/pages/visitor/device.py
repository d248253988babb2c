"""The device in hand, which decides the steps for subscribing that come first."""

from flask import request

_MARKS = {"Android": "android", "iPhone": "apple", "iPad": "apple"}


def device() -> str:
    agent = request.user_agent.string
    return next((name for mark, name in _MARKS.items() if mark in agent), "computer")
