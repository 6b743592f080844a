"""From input files to output files: one, or many on all cores."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType

from colorpicker.cli.messages import report
from colorpicker.errors import ColorPickerError, FileError, UsageError, naming
from colorpicker.formats import FORMATS, load, registry, save
from colorpicker.formats.registry import Format
from colorpicker.imaging.picture import Picture
from colorpicker.notes import collecting

# It must survive pickling: a module's function, or a partial of one.
Transform = Callable[[Picture, Format], Picture]


def add_input_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--input-format", metavar="NAME", choices=[n for n, row in FORMATS.items() if row.read],
        help="skip detection; 'raw' reads a dark raw palette as 8-bit, not as 6-bit 'vga'",
    )  # fmt: skip


def add_files(parser: argparse.ArgumentParser, many: bool = True) -> None:
    parser.add_argument("inputs", nargs="+" if many else 1, type=Path, metavar="IN")
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument("-o", "--output", type=Path, metavar="OUT", help="the file to write")
    if many:
        where.add_argument(
            "--output-dir", type=Path, metavar="DIR", help="write each input there, under its name"
        )
    parser.add_argument(
        "--format", choices=FORMATS, metavar="NAME",
        help=f"write this, whatever the extension: {', '.join(FORMATS)}",
    )  # fmt: skip
    add_input_format(parser)


@contextmanager
def about(path: Path) -> Iterator[None]:
    """Name the file in the enclosed work's errors, and print its notes if it succeeds."""
    with _blaming(path), collecting() as notes:
        yield
    for note in notes:
        report(f"{path}: {note}")


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        with naming(path):
            yield
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from error


@dataclass(frozen=True)
class _Task:
    transform: Transform
    source: Path
    output: Path
    format: str | None
    input_format: str | None


@dataclass
class _Outcome:
    notes: list[str] = field(default_factory=list)
    error: ColorPickerError | None = None


def _run(task: _Task) -> _Outcome:
    try:
        with _blaming(task.source), collecting() as notes:
            picture = load(task.source, task.input_format)
            target = registry.for_output(task.output, task.format, picture.format)
            losses = save(task.transform(picture, target), task.output, task.format)
    except ColorPickerError as error:
        return _Outcome(error=error)
    return _Outcome(
        [f"{task.source}: {n}" for n in notes] + [f"{task.output}: {n}" for n in losses]
    )


def process(
    arguments: argparse.Namespace, transform: Transform, makes_indexed: bool = False
) -> int:
    """Carry on past a bad file; the status is then 1."""
    if arguments.output:
        if len(arguments.inputs) > 1:
            raise UsageError("several inputs need --output-dir, not -o")
        registry.for_output(arguments.output, arguments.format)
        formats = arguments.format, arguments.input_format
        outcome = _run(_Task(transform, arguments.inputs[0], arguments.output, *formats))
        if outcome.error:
            raise outcome.error
        for note in outcome.notes:
            report(note)
        return 0

    tasks: dict[Path, _Task] = {}
    for source in dict.fromkeys(arguments.inputs):
        name, format = _output_for(source, arguments.format, makes_indexed)
        output = arguments.output_dir / name
        if output in tasks:
            raise UsageError(f"{tasks[output].source} and {source} would both become {output}")
        if name != source.name and _is_same_file(output, source.with_name(name)):
            raise UsageError(f"{source} would replace {output}, which stands beside it")
        tasks[output] = _Task(transform, source, output, format, arguments.input_format)
    with naming(arguments.output_dir):
        arguments.output_dir.mkdir(parents=True, exist_ok=True)
    return _run_all(list(tasks.values()))


def _is_same_file(first: Path, second: Path) -> bool:
    with suppress(OSError):
        return first.samefile(second)
    return False


def _output_for(source: Path, format: str | None, makes_indexed: bool) -> tuple[str, str | None]:
    """The input's name, with another extension if its own won't do; and the format to force."""
    suffix = source.suffix.lower()
    own = next((row for row in FORMATS.values() if suffix in row.suffixes), None)
    if not format and not (own and own.is_image):
        # A palette file stays the kind that it is, whatever it is called.
        with suppress(OSError, FileError), source.open("rb") as file:
            found = registry.detect(file.read(2**16), suffix)
            if found and not found.is_image:
                return source.name, None if suffix in found.suffixes else found.name
    if own is None or (makes_indexed and own.is_image and "indices" not in own.holds):
        own = FORMATS["png"]
    suffixes = (FORMATS[format] if format else own).suffixes
    return source.name if suffix in suffixes else source.stem + suffixes[0], format


def _run_all(tasks: list[_Task]) -> int:
    failures, shows_progress = 0, sys.stderr is not None and sys.stderr.isatty()
    for done, outcome in enumerate(_outcomes(tasks), 1):
        if shows_progress:
            print("\r" + " " * 60, end="\r", file=sys.stderr)
        for line in [str(outcome.error)] if outcome.error else outcome.notes:
            report(line)
        failures += outcome.error is not None
        if shows_progress:
            bar = "#" * (30 * done // len(tasks))
            end = "\n" if done == len(tasks) else ""
            print(f"[{bar:30}] {done}/{len(tasks)}", end=end, file=sys.stderr, flush=True)
    return int(failures > 0)


@contextmanager
def _main_module_hidden() -> Iterator[None]:
    """A new worker would run the script that called us once more, and needs nothing from it."""
    script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _outcomes(tasks: list[_Task]) -> Iterator[_Outcome]:
    workers = min(len(tasks), os.cpu_count() or 1, 61)  # Windows waits on no more.
    if workers < 2:
        yield from map(_run, tasks)
        return
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # Forking a process that has threads, as numpy does, can hang.
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))
    try:
        with _main_module_hidden():
            futures = [pool.submit(_run, task) for task in tasks]
        for task, future in zip(tasks, futures):
            try:
                yield future.result()
            except BrokenExecutor:
                yield _Outcome(error=FileError("not written: a worker was stopped", task.source))
    finally:
        pool.shutdown(cancel_futures=True)
