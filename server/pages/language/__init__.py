"""The site's text, errors and notes in the reader's language."""
