"""A form as it was typed, with any mistake beside its field."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from feedgen.errors import InputError
from feedgen.options import NAMED_KINDS
from server.pages.language.complaints import of_input


@dataclass
class Form:
    values: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)

    @contextmanager
    def checking(self, otherwise: str) -> Iterator[None]:
        """Keeps an error for its own field, or for `otherwise` if the form has no such field."""
        try:
            yield
        except InputError as error:
            name = error.field if error.field in self.values else otherwise
            self.errors[str(name)] = of_input(error)

    def has(self, name: str, item: str) -> bool:
        chosen = self.values.get(name, "").split(",")
        return item in chosen or ("all" in chosen and item not in NAMED_KINDS)
