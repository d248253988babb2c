"""What is known or guessed of a visitor: options, cookie and device."""
