"""Source files as editors save them, and at the limits of what the compiler takes."""
from support import Case, memory_cap, without_sanitizers

MODULE = ":- module main.\n"

# The C that comes of a file tells how it was read: its strings, and the lines of its clauses.
PROGRAM = MODULE + """% {0}
/* {0} */ main :- p("one
two", "a\\
b").
p(X, Y) :- builtin:print([X, Y])."""

# In Shift_JIS this ends in a backslash; in ISO-2022-JP it holds quotes and %.
JAPANESE = "あアゐッ繰り返し表"
CLOSING_MARK_IN_KANJI = b"\033$B0*/!\033(B"


class Encodings(Case):
    def meaning(self, source):
        self.write("a.kl1", source)
        self.assertEqual(self.kl1cc("-C", "a.kl1").err, "")
        lines = (self.folder / "a.c").read_text().splitlines()
        (self.folder / "a.c").unlink()
        return [line for line in lines if "kl1cc interface" not in line]

    def test_every_form_means_the_same(self):
        text = PROGRAM.format(JAPANESE)
        plain = self.meaning(PROGRAM.format("note") + "\n")
        forms = {
            "no final newline": text.encode(),
            "CRLF": text.replace("\n", "\r\n").encode(),
            "CR": text.replace("\n", "\r").encode(),
            "final control-Z": text.encode() + b"\r\n\x1a",
            "UTF-8 mark": text.encode("utf-8-sig"),
            "UTF-16 little-endian": ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
            "UTF-16 big-endian": ("\ufeff" + text).encode("utf-16-be"),
            "UTF-16 without a mark": text.encode("utf-16-le"),
            "closing mark in kanji": PROGRAM.encode().replace(b"{0}", CLOSING_MARK_IN_KANJI),
            **{name: text.encode(name) for name in ("euc_jp", "iso2022_jp", "shift_jis")}}
        for name, source in forms.items():
            with self.subTest(name):
                self.assertEqual(self.meaning(source), plain)

    def test_strings_of_utf16_become_utf8(self):
        source = (MODULE + 'main :- builtin:print("é😀\r\n").').encode("utf-16")
        self.assertSucceeds(self.execute(self.compile(source)),
                            '"\\303\\251\\360\\237\\230\\200\\012"\n')

    def test_broken_encodings_are_named(self):
        start = ("\ufeff" + MODULE).encode("utf-16-le")
        for source, message in [
                (start + b"m", "a.kl1:2:1: error: the UTF-16 text ends in the middle"),
                (start + b"\x00\xd8m\x00", "a.kl1:2:1: error: the UTF-16 text has half of a"),
                (MODULE.encode("utf-32"), "a.kl1:1:1: error: the file is in UTF-32")]:
            with self.subTest(message):
                self.write("a.kl1", source)
                self.assertFails(self.kl1cc("--check", "a.kl1"), 1, message)


def nested(opening, core, closing, depth):
    return f"{opening * depth}{core}{closing * depth}"


def zeros(count):
    return ",".join("0" * count)


class Limits(Case):
    def check(self, clauses, **options):
        self.write("a.kl1", MODULE + clauses)
        return self.kl1cc("--check", "a.kl1", **options)

    @without_sanitizers
    def test_refusals_fit_under_a_memory_cap(self):
        deep = "nested deeper than the limit of 20000"
        for clauses, message in [
                (f"main :- _ = {nested('f(', 'a', ')', 1_000_000)}.", deep),
                (f"main :- _ = {nested('[', 'a', ']', 20_001)}.", deep),
                (f"main :- _ := 1{' + 1' * 20_001}.", deep),
                (f"main :- {nested('(true -> ', 'true', ')', 20_001)}.", deep),
                (f"main :- {nested('(true ; true, ', 'true', ')', 20_001)} | true.", deep),
                (f"main :- _ = f({zeros(1_000_001)}).", "more arguments than the limit of 1000000"),
                (f"main. p({zeros(10_001)}).", "a head has 10001 arguments; the limit is 10000"),
                (f"main :- _ = \"{'a' * (2**24 + 1)}\".", "longer than the limit of 16777216"),
                (f"main :- _ = {'(' * 8_000_000}", "longer than the limit of 8000000 tokens"),
                (f"main :- true{', (1 > 0 ; 2 > 0)' * 13} | true.",
                 "more combinations than the limit of 4096"),
                (":- with((A = a)).\n" + ":- with((A = f(A, A))).\n" * 99 + "main :- _ = A.",
                 "this clause grows beyond the limit")]:
            with self.subTest(clauses[:30]):
                self.assertFails(self.check(clauses, before=memory_cap(1000)), 1, "a.kl1:", message)

    def test_a_conditional_cannot_share_more_than_a_predicate_takes(self):
        names = ",".join(f"X{i}" for i in range(10_001))
        self.assertFails(self.check(f"main :- _ = [{names}], ( true -> _ = [{names}] )."), 1,
                         "shares 10001 variables with its clause; the limit is 10000")

    def test_input_at_the_limits_is_taken(self):
        for clauses in [f"main :- _ = {nested('f(', 'a', ')', 20_000)}.",
                        f"main :- {nested('(true -> ', 'true', ')', 20_000)}.",
                        f"main :- _ = {nested('[0|', '[]', ']', 100_000)}.",
                        f"main :- _ = {nested('(', 'a', ')', 100_000)}.",
                        f"main. p({zeros(10_000)}).",
                        f"main :- true{', (1 > 0 ; 2 > 0)' * 12} | true."]:
            with self.subTest(clauses[:30]):
                result = self.check(clauses)
                self.assertEqual((result.status, result.err[:300]), (0, ""))
