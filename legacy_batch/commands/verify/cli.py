"""The options of `verify`. Nothing heavy is imported until it runs."""

import click

from legacy_batch.lazy import resolve
from legacy_batch.options import format_option, show


def verify_command(name: str) -> click.Command:
    @click.command()
    @click.argument("table", required=False)
    @format_option("summary", "json")
    def verify(table: str | None, format: str) -> int:
        """Recompute the source's figures, or one table of them."""
        from legacy_batch.commands.verify.report import as_blocks, as_json
        from legacy_batch.scoring import recompute, tally

        checks = resolve(f"{name}_cli.published:CHECKS")
        scored = recompute(checks, table)
        show(name, format, as_json(scored), as_blocks(scored, checks))
        return int(tally(scored)["miss"] > 0)

    return verify
