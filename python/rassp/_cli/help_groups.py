"""A command's help, with its options under headings by purpose."""

from collections import defaultdict
from functools import partial
from typing import Any

import click


class GroupedOption(click.Option):
    def __init__(self, *arguments: Any, group: str, **settings: Any) -> None:
        super().__init__(*arguments, **settings)
        self.group = group


class GroupedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        groups = defaultdict(list)
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                groups[getattr(parameter, "group", "Options")].append(record)
        for heading, records in groups.items():
            with formatter.section(heading):
                formatter.write_dl(records)


search_option = partial(click.option, cls=GroupedOption, group="The search")
tie_option = partial(click.option, cls=GroupedOption, group="Regret, its ties and its heuristics")
output_option = partial(click.option, cls=GroupedOption, group="Output")
