"""The Vim and TextMate grammars colour the same text alike."""
import json
import re
import shutil
import unittest

from support import TOP, Case

LINES = [":- module main. % it's a remark",
         "count([H | T], 0'\", 16'fF) :- H > 1.5e3 |",
         "    io:p('it''s % no', \"a\\n\")@node(N), /* x */ q.",
         "r :- s@anywhere.",
         "otherwise."]

# The last place of a text, its Vim group, and the start of its TextMate scope.
EXPECTED = [("module", "kl1Directive", "keyword.other.directive"),
            ("remark", "kl1Comment", "comment.line"), ("count", "kl1Head", "entity.name.function"),
            ("T]", "kl1Variable", "variable"), ('", 16', "kl1Character", "constant.character"),
            ("fF", "kl1Number", "constant.numeric.integer"),
            ("e3", "kl1Float", "constant.numeric.float"),
            (":- H", "kl1Control", "keyword.control"), (">", "kl1Operator", "keyword.operator"),
            ("io", "kl1Module", "entity.name.namespace"),
            ("% no", "kl1Atom", "string.quoted.single"),
            ("a\\", "kl1String", "string.quoted.double"),
            ("\\n", "kl1Escape", "constant.character.escape"),
            ("node", "kl1Pragma", "keyword.other.pragma"), ("x */", "kl1Comment", "comment.block"),
            ("q.", "", ""), ("anywhere", "kl1Pragma", "keyword.other.pragma"),
            ("otherwise", "kl1Keyword", "keyword.control.conditional")]


def place(text):
    row = max(index for index, line in enumerate(LINES) if text in line)
    return row, LINES[row].rindex(text)


def scopes(line, patterns):
    """The innermost scope of each character: the leftmost match wins, then the first rule."""
    found, inside = [], None
    while len(found) < len(line):
        rules = [{"name": inside["name"], "match": inside["end"], "ends": True},
                 *inside.get("patterns", [])] if inside else patterns
        for rule in rules:
            if match := re.compile(rule.get("match") or rule["begin"]).match(line, len(found)):
                found += [rule["name"]] * len(match[0])
                inside = rule if "begin" in rule else None if "ends" in rule else inside
                break
        else:
            found.append(inside["name"] if inside else "")
    return found


class Grammars(Case):
    @unittest.skipUnless(shutil.which("vim"), "needs Vim")
    def test_vim(self):
        self.write("a.kl1", "\n".join(LINES) + "\n")
        groups = ", ".join(f"synIDattr(synID({row + 1}, {column + 1}, 1), 'name')"
                           for row, column in (place(text) for text, _, _ in EXPECTED))
        self.write("ask.vim", f"""\
            set runtimepath^={TOP}/editors/vim
            filetype plugin on
            syntax on
            edit a.kl1
            call writefile([&commentstring, {groups}], 'groups')
            quit
            """)
        self.assertSucceeds(self.execute("vim", "-N", "-u", "NONE", "-i", "NONE", "-es", "-S",
                                         "ask.vim"))
        self.assertEqual((self.folder / "groups").read_text().splitlines(),
                         ["% %s", *(group for _, group, _ in EXPECTED)])

    def test_textmate(self):
        grammar = json.loads((TOP / "editors/textmate/kl1.tmLanguage.json").read_text())
        for text, _, scope in EXPECTED:
            row, column = place(text)
            found = scopes(LINES[row], grammar["patterns"])[column]
            self.assertEqual(found[:len(scope)] if scope else found, scope, text)
