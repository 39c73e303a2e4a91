"""The options of `compare`. Nothing heavy is imported until it runs."""

import click

from legacy_batch.options import Number


def compare_command(reference: str) -> click.Command:
    @click.command()
    @click.argument("a", type=click.Path(exists=True))
    @click.argument("b", type=click.Path(exists=True))
    @click.option(
        "--rtol", type=Number(0), default=1e-6, show_default=True, help="Relative tolerance."
    )
    @click.option(
        "--atol", type=Number(0), default=0.0, show_default=True, help="Absolute tolerance."
    )
    def compare(a: str, b: str, rtol: float, atol: float) -> int:
        """Compare two results, or folders, number by number."""
        from pathlib import Path

        from legacy_batch.commands.compare.command import compare

        return compare(Path(a), Path(b), rtol, atol)

    return compare
