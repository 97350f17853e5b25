"""The `rassp` command: finds its subcommands, and turns errors into exit codes."""

import atexit
import gc
import os
from importlib import import_module

import click

from rassp._cli.streams import error
from rassp._core import __version__
from rassp._util.errors import InputError
from rassp._util.spelling import in_shell

BAD_INPUT, INTERRUPTED = 2, 130
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
_COMMANDS = ("solve", "evaluate", "replan", "replay", "learn", "simulate", "generate", "study")


class _Commands(click.Group):
    """Each command is the `command` of the module with its name, imported when it is needed."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"rassp._cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            with in_shell():
                return super().invoke(ctx)
        except InputError as refusal:
            error(str(refusal))
            ctx.exit(BAD_INPUT)
        except KeyboardInterrupt:
            error("interrupted")
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="rassp %(version)s")
def main() -> None:
    """Runway plans of least delay or least worst-case regret, when flights may be late."""


def run() -> None:
    """The command as a process of its own, which mostly ends within a second."""
    # Nothing here multiplies matrices, and numpy's idle threads would spin beside the search.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    main(prog_name="rassp")
