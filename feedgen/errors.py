"""The one error that callers are meant to catch."""


class InputError(ValueError):
    """Something a person gave cannot be used. The message names the cause."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field
