"""The click commands. Each imports its work only when it runs, so `--help` is instant."""

import gc
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import click

from legacy_batch import __version__
from legacy_batch.lazy import resolve

F = TypeVar("F", bound=Callable[..., Any])

INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE
INPUT = click.Path(allow_dash=True, readable=False)
OUTPUT = click.Path(dir_okay=False, allow_dash=True, readable=False)


class Number(click.FloatRange):
    """A real in a range. click's own lets nan through."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        number = super().convert(value, param, ctx)
        if not abs(number) <= 1e30:
            self.fail(f"{value} is not a finite number of a usable size", param, ctx)
        return number

    def _describe_range(self) -> str:
        return "" if self.min is None and self.max is None else super()._describe_range()


class Size(click.ParamType):  # type: ignore[type-arg]
    """A number of bytes, such as 500M or 8G."""

    name = "size"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        text = str(value).upper().removesuffix("B").removesuffix("I")
        power = "KMGT".find(text[-1:]) + 1
        try:
            size = float(text[:-1] if power else text) * 1024**power
        except ValueError:
            size = 0
        if not size > 0:
            self.fail(f"'{value}' is not a size such as 500M or 8G", param, ctx)
        return size


class ProgramGroup(click.Group):
    """Takes `run` as the default command, and turns faults into messages and exit statuses."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args and sys.stdin is not None and sys.stdin.isatty():
            args = ["--help"]
        own = (*self.commands, "--version", *ctx.help_option_names)
        if not ctx.resilient_parsing and (not args or args[0] not in own):
            if args and args[0].isalpha() and not os.path.exists(args[0]):  # noqa: PTH110
                from difflib import get_close_matches

                if close := get_close_matches(args[0], self.commands, n=1):
                    ctx.fail(f"'{args[0]}' is no file and no command; did you mean '{close[0]}'?")
            args = ["run", *args]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            from legacy_batch.workers import limit_blas_threads

            limit_blas_threads()
            gc.set_threshold(100_000)  # or importing scipy is one collection after another
            status = self._invoke_in_words(ctx)
        except KeyboardInterrupt:
            status = INTERRUPTED
        except BrokenPipeError:
            # Python flushes stdout once more as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            status = PIPE_CLOSED
        ctx.exit(status)

    def _invoke_in_words(self, ctx: click.Context) -> int:
        from legacy_batch.files import say
        from legacy_io.errors import in_words

        try:
            return super().invoke(ctx) or 0
        except (BrokenPipeError, click.ClickException, click.exceptions.Exit):
            raise
        except Exception as failure:
            error = in_words(failure)
            say("error", str(error))
            return error.status


def format_option(*choices: str) -> Callable[[F], F]:
    return click.option(
        "--format",
        type=click.Choice(choices),
        default=choices[0],
        show_default=True,
        help="Form of the output.",
    )


def show(program: str, format: str, body: Mapping[str, Any], blocks: Sequence[Any]) -> None:
    """Print the outcome of a command that has a summary and a JSON form."""
    from legacy_batch.exports import json_text
    from legacy_batch.files import emit
    from legacy_batch.report import render, terminal_width

    emit(json_text(program, body) if format == "json" else render(blocks, terminal_width()))


strict_option = click.option(
    "--strict",
    is_flag=True,
    help="Read and print as FORTRAN IV: blanks are zeros, overflow is ***.",
)
memory_option = click.option(
    "--max-memory",
    type=Size(),
    default="4G",
    show_default=True,
    help="Refuse a model that needs more.",
)
fail_on_check_option = click.option(
    "--fail-on-check", is_flag=True, help="Exit 1 if a check fails."
)
_asa_option = click.option("--asa", is_flag=True, help="Leave carriage control in column 1.")
_output_option = click.option("-o", "--output", type=OUTPUT, help="Write here, not to stdout.")
plot_option = click.option("--plot", type=OUTPUT, help="Draw to a .png, .svg or .pdf file.")
_jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0, 1024),
    default=1,
    help="Processes to use; 0 for every core.",
)


def _unchanged(function: F) -> F:
    return function


def build(
    name: str, about: str, *, decks: bool, run_options: Sequence[Callable[[Any], Any]] = ()
) -> click.Group:
    """The command line of the program in package `NAME_cli`."""
    reference = f"{name}_cli.program:PROGRAM"
    strict = strict_option if decks else _unchanged
    group = ProgramGroup(
        name,
        help=f"{about}\n\n`{name} FILE` and `{name} < FILE` are short for `{name} run`.",
        epilog="Exit status: 0 success, 1 a comparison failed, 2 bad input, 3 cannot be solved.",
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    click.version_option(__version__, prog_name=name)(group)

    @group.command()
    @click.argument("files", nargs=-1, type=INPUT)
    @format_option(*(["listing"] if decks else []), "summary", "json", "csv")
    @click.option("--table", metavar="NAME", help="The table that --format csv prints.")
    @_output_option
    @click.option(
        "--out-dir", type=click.Path(file_okay=False), help="Write a report for each input here."
    )
    @_jobs_option
    @plot_option
    @strict
    @memory_option
    def run(files: tuple[str, ...], **options: Any) -> int:
        """Solve files, folders of them, or stdin.

        With several inputs, {name} in the name of a plot stands for each input's name.
        """
        from legacy_batch.run import run

        if not files and sys.stdin is not None and sys.stdin.isatty():
            raise click.UsageError("name a file, or pipe one in")
        return run(reference, files, **options)

    for add_option in [*([_asa_option] if decks else []), *run_options]:
        add_option(run)

    @group.command()
    @click.argument("file", type=INPUT, default="-")
    @strict
    def check(file: str, strict: bool = False) -> None:
        """Show how each value was read; solve nothing."""
        from legacy_batch.check import check

        check(resolve(reference), file, strict)

    @group.command()
    @click.argument("example", metavar="[NAME]", required=False)
    def example(example: str | None) -> None:
        """List the shipped inputs, or print one."""
        from legacy_batch.examples import show_example

        show_example(resolve(reference), example)

    @group.command()
    @click.argument("table", required=False)
    @format_option("summary", "json")
    def verify(table: str | None, format: str) -> int:
        """Recompute the source's figures, or one table of them."""
        from legacy_batch import verify

        checks = resolve(f"{name}_cli.published:CHECKS")
        scored = verify.recompute(checks, table)
        show(name, format, verify.as_json(scored), verify.as_blocks(scored, checks))
        return int(verify.tally(scored)["miss"] > 0)

    @click.command()
    @click.argument("file", type=INPUT, default="-")
    @click.option("--to", type=click.Choice(["toml", "deck"]), help="By default, the other form.")
    @_output_option
    @strict
    def convert(file: str, to: str | None, output: str | None, strict: bool) -> None:
        """Turn a deck into a TOML model, or back."""
        from legacy_batch.convert import convert

        convert(resolve(reference), file, to, output, strict)

    if decks:
        group.add_command(convert)

    @group.command()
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

        from legacy_batch.compare import compare

        return compare(Path(a), Path(b), rtol, atol)

    @group.command()
    @click.argument("file", type=INPUT, default="-")
    @click.option(
        "--set", "settings", metavar="KEY=VALUES", multiple=True, required=True,
        help="A TOML key and its values: 1,2,5 or START:STOP:STEP. Repeat for more keys.",
    )  # fmt: skip
    @click.option(
        "--together", is_flag=True, help="Step the keys together, not in all combinations."
    )
    @click.option(
        "--show", "shown", metavar="RESULT", multiple=True, help="Keep only these results."
    )
    @format_option("summary", "csv", "json")
    @_output_option
    @_jobs_option
    @plot_option
    @strict
    @memory_option
    def sweep(file: str, **options: Any) -> int:
        """Vary a model, and print one row a case."""
        from legacy_batch.sweep import sweep

        return sweep(reference, file, **options)

    return group
