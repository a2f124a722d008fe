"""CPython's side of the comparison.

oracle.py library              Prints the path of each file of the standard library.
oracle.py edit SEED COUNT DIR  Writes so many statements of the library to DIR, each with one token changed.
oracle.py --dump FILE...       Prints what the example should, though its errors have other words.
"""

import ast
import gc
import io
import keyword
import random
import sys
import sysconfig
import token
import tokenize
import warnings
from pathlib import Path

LIBRARY = Path(sysconfig.get_path("stdlib"))

# A quarter of the edits are to these, whose syntax is rare elsewhere.
RARE_FILES = ["grammar", "patma", "with", "named_expressions", "positional_only_arg", "except_star", "fstring"]
RARE_TOKENS = [*keyword.kwlist, *keyword.softkwlist, *sorted(token.EXACT_TOKEN_TYPES), "\n", "1j", "b''", "f'{x}'"]
EDITS_IN_A_FILE = 10
MOST_LINES = 40


def library():
    installed = {"site-packages", "dist-packages"}
    return sorted(path for path in LIBRARY.rglob("*.py") if path.relative_to(LIBRARY).parts[0] not in installed)


def dump(path):
    try:
        return " " + ast.dump(ast.parse(Path(path).read_bytes()))
    except (SyntaxError, ValueError) as error:
        return f"{getattr(error, 'lineno', 0)}: {error!a}"


def statements(path):
    """The short statements that start a line, each with a line above it if it is indented."""
    try:
        with tokenize.open(path) as file:
            text = file.read()
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        return []
    lines = text.split("\n")
    found = []
    for node in ast.walk(tree):
        if isinstance(node, ast.stmt) and node.end_lineno - node.lineno < MOST_LINES:
            first = min([node, *getattr(node, "decorator_list", [])], key=lambda part: part.lineno)
            if not lines[node.lineno - 1][: node.col_offset].strip():
                header = ["if 1:"] if node.col_offset else []
                found.append("\n".join([*header, *lines[first.lineno - 1 : node.end_lineno], ""]))
    return found


def edited(text, rng):
    """The text with one token deleted, replaced, or inserted before another."""
    lines = io.StringIO(text).readlines()
    tokens = [each for each in tokenize.generate_tokens(io.StringIO(text).readline) if each.string]
    old = rng.choice(tokens)
    start, end = (sum(map(len, lines[: line - 1])) + column for line, column in (old.start, old.end))
    new = rng.choice(RARE_TOKENS) if rng.random() < 0.3 else rng.choice(tokens).string
    # A space before the first token of a line would make most edits there errors of indentation.
    space = " " if old.line[: old.start[1]].strip() else ""
    middle = rng.choice([space, f"{space}{new} ", f"{space}{new} {old.string}"])
    return text[:start] + middle + text[end:].removeprefix("" if space else " ")


def edits(rng):
    """Endless edits, each of a statement that was valid."""
    paths = library()
    rare = [statements(LIBRARY / "test" / f"test_{name}.py") for name in RARE_FILES]
    while True:
        texts = rng.choice(rare) if rng.random() < 0.25 else statements(rng.choice(paths))
        for text in rng.choices(texts, weights=map(len, texts), k=EDITS_IN_A_FILE) if texts else []:
            try:
                ast.parse(text)
            except SyntaxError:
                continue
            yield edited(text, rng)


def main():
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)
    sys.stdout.reconfigure(errors="backslashreplace", encoding="ascii")
    # Trees have no cycles, and looking for them would double the time.
    gc.disable()
    match sys.argv[1:]:
        case ["library"]:
            print(*library(), sep="\n")
        case ["edit", seed, count, folder]:
            for number, text in zip(range(int(count)), edits(random.Random(int(seed)))):
                Path(folder, f"{number}.py").write_text(text, encoding="utf-8")
        case ["--dump", *paths]:
            for path in paths:
                print(f"{path}:{dump(path)}")
        case _:
            sys.exit(__doc__)


main()
