"""The manual's examples give the output that it shows, and its links and file names resolve.

A fenced block whose first line is a comment with only a file name, such as `% hello.kl1`, is saved
under that name.  The `$ ` commands of a `console` block are run, and must print the lines below
them; `...` stands for any text in a line, or alone for any lines.  A command must succeed unless
it shows an error or the next is `echo $?`.  A word after `console`, such as `pari`, is a feature
that the block needs.
"""
import os
import re
import shutil
from dataclasses import dataclass
from itertools import zip_longest

from support import BUILD, MPI_ENVIRONMENT, TOP, Case, has

MANUAL = sorted((TOP / "docs").glob("*.md"))
PAGES = [TOP / "README.md", *MANUAL]
FENCE = re.compile(r"^```(.*)\n((?:.*\n)*?)```$", re.MULTILINE)
FILE_NAME = re.compile(r"(?:%|#|/\*) ([\w-]+\.\w+)(?: \*/)?\n")
SOURCE_NAME = re.compile(r"`([\w/]+(?:\.[ch]|/))`")
SOURCE_FOLDERS = ["algebra", "compiler", "examples", "generic", "kl1lib", "runtime", "test"]


@dataclass(frozen=True)
class Block:
    line: int
    tags: list[str]
    text: str

    @property
    def file_name(self):
        named = FILE_NAME.match(self.text)
        return named and named[1]

    @property
    def steps(self):
        """Each command, with the output shown for it."""
        if self.tags[:1] != ["console"]:
            return []
        return re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", self.text, re.MULTILINE)


def blocks(page):
    text = page.read_text()
    return [Block(text.count("\n", 0, found.start()) + 1, found[1].split(), found[2])
            for found in FENCE.finditer(text)]


def is_as_shown(output, shown):
    pattern = "".join(r"(?:.*\n)*?" if line == "...\n"
                      else ".*".join(map(re.escape, line.split("...")))
                      for line in shown.splitlines(keepends=True))
    return re.fullmatch(pattern, output) is not None


def prose(page):
    return FENCE.sub("", page.read_text())


def links(page):
    return re.findall(r"\]\((?!\w+:)([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))


def anchors(page):
    """As GitHub makes them from the headings."""
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)]


class Examples(Case):
    def follow(self, page):
        """Does what a reader of PAGE would, at the top of a built clone."""
        (self.folder / "build").symlink_to(BUILD)
        (self.folder / "test").symlink_to(TOP / "test")
        shutil.copytree(TOP / "examples", self.folder / "examples", copy_function=shutil.copyfile)
        (self.folder / "examples").chmod(0o755)
        for block in blocks(page):
            if block.file_name:
                self.write(block.file_name, block.text.encode())
            elif block.steps and all(map(has, block.tags[1:])):
                with self.subTest(f"{page.name}:{block.line}"):
                    self.replay(block.steps)

    def replay(self, steps):
        environment = {"PATH": f"{BUILD}:{os.environ['PATH']}",
                       "KL1_CACHE": str(self.folder / ".cache")}
        status = 0
        for (command, shown), following in zip_longest(steps, (step[0] for step in steps[1:])):
            extra = MPI_ENVIRONMENT if "mpirun" in command else {}
            result = self.execute("bash", "-c", f"exec 2>&1; (exit {status}); {command}",
                                  env=environment | extra)
            if not is_as_shown(result.out, shown):
                self.assertEqual(result.out, shown, command)
            status = result.status
            if "error" not in shown.lower() and following != "echo $?":
                self.assertEqual(status, 0, command)


for each in PAGES:
    if any(block.steps for block in blocks(each)):
        setattr(Examples, f"test_{each.stem}", lambda self, page=each: self.follow(page))


class Pages(Case):
    def test_every_whole_program_is_run(self):
        for page in PAGES:
            words = {word for block in blocks(page) for command, _ in block.steps
                     for word in command.split()}
            for block in blocks(page):
                if re.search(r"^:- module main\.", block.text, re.MULTILINE):
                    with self.subTest(f"{page.name}:{block.line}"):
                        self.assertTrue(block.file_name in words, "no command names this program")

    def test_the_examples_have_no_warnings(self):
        for source in sorted((TOP / "examples").glob("*.kl1")):
            if has("pari") or "pari" not in source.stem:
                classes = source.parent.glob(f"{source.stem}_class.c")
                with self.subTest(source.name):
                    self.assertSucceeds(self.kl1cc("--check", "-Werror", source, *classes))

    def test_the_files_that_the_manual_names_exist(self):
        sources = [f"/{path.relative_to(TOP)}" + "/" * path.is_dir() for folder in SOURCE_FOLDERS
                   for path in [TOP / folder, *(TOP / folder).rglob("*")]]
        for page in "architecture.md", "algebra.md", "parallel.md":
            for name in SOURCE_NAME.findall(prose(TOP / "docs" / page)):
                with self.subTest(f"{page}: {name}"):
                    self.assertTrue(any(source.endswith(f"/{name}") for source in sources))

    def test_links_resolve(self):
        for page in PAGES:
            for link in links(page):
                path, _, anchor = link.partition("#")
                target = page.parent / path if path else page
                with self.subTest(f"{page.name}: {link}"):
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        listed = re.findall(r"^\| \[.*?\]\(docs/(.*?)\)", prose(TOP / "README.md"), re.MULTILINE)
        self.assertCountEqual(listed, [page.name for page in MANUAL])

    def test_only_dots_are_wildcards(self):
        self.assertTrue(is_as_shown("a\nb\ntook 3 s\n", "...\ntook ... s\n"))
        self.assertFalse(is_as_shown("took 3\n4 s\n", "took ... s\n"))
        self.assertFalse(is_as_shown("a\nb\n", "a\n"))
        self.assertFalse(is_as_shown("xx\n", "x*\n"))
