"""The public interface as plain data. `python -m tests.released.interface` prints a record."""

import inspect
import json

import click

import rassp
from rassp._cli import main


def parameters(function):
    try:
        listed = inspect.signature(function).parameters.values()
    except ValueError:  # An exception with no constructor of its own.
        return []
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in listed
    ]


def members(value):
    names = {*vars(value), *getattr(value, "__dataclass_fields__", ())}
    return sorted(name for name in names if not name.startswith("_"))


def flags(command):
    return {
        flag: {
            "takes_value": not getattr(option, "is_flag", False),
            "repeats": option.multiple,
            "required": option.required,
            "choices": list(getattr(option.type, "choices", ())),
        }
        for option in command.params
        for flag in (*option.opts, *option.secondary_opts)
    }


def interface():
    public = {name: getattr(rassp, name) for name in rassp.__all__ if not name.startswith("_")}
    context = click.Context(main)
    return {
        "signatures": {name: parameters(value) for name, value in public.items()},
        "members": {name: members(v) for name, v in public.items() if inspect.isclass(v)},
        "commands": {
            name: flags(main.get_command(context, name)) for name in main.list_commands(context)
        },
    }


if __name__ == "__main__":
    print(json.dumps(interface()))
