"""The module encoding refuses what is not a whole, sound term of a version that it knows."""
import zlib

from one_program import OneProgramCase
from support import TOP


def seal(term, version=1):
    body = b"KL1T" + bytes([version]) + len(term).to_bytes(8, "little") + term
    return body + zlib.crc32(body).to_bytes(4, "little")


PAIR = seal(b"\x05\x01f\x02\x40\x08\x02\x04\x01a\x41")  # f(1,a)


class Decoding(OneProgramCase):
    SOURCE = """
:- module main.

main :- unix:argv(Words), act(Words).

act(["encode"]) :- encoding:encode(f(1, a), Bytes), unix:stdout(normal([fwrite(Bytes)])).
act(["misuse"]) :- encoding:decode(atom, _).
act([]) :- unix:stdin(normal(In)), klicio:klicio([stdout(normal(Out))]), next(In, Out).

next(In, Out) :- In = [getc(Length) | Rest], decode(Length, Rest, Out).

decode(-1, In, Out) :- In = [], Out = [].
decode(Length, In, Out) :- Length >= 0 |
    In = [fread(Length, Bytes) | Rest], encoding:decode(Bytes, Reply),
    Out = [putt(Reply), nl | More], next(Rest, More).
"""

    def decode(self, *inputs):
        result = self.execute(self.program,
                              stdin=b"".join(bytes([len(each)]) + each for each in inputs))
        self.assertSucceeds(result)
        self.assertEqual(len(result.out.splitlines()), len(inputs))
        return result.out.splitlines()

    def assertRefused(self, inputs, text):
        for reply in self.decode(*inputs):
            self.assertRegex(reply, f'^abnormal.*{text}')

    def test_bytes_are_as_documented(self):
        self.assertEqual(self.execute(self.program, "encode").stdout, PAIR)
        self.assertEqual(self.decode(PAIR), ["normal(f(1,a))"])

    def test_every_truncation(self):
        self.assertRefused([PAIR[:length] for length in range(len(PAIR))], "cut short")

    def test_every_flipped_bit(self):
        self.assertRefused([PAIR[:place] + bytes([PAIR[place] ^ 1 << bit]) + PAIR[place + 1:]
                            for place in range(len(PAIR)) for bit in range(8)], "the data is")

    def test_other_data(self):
        self.assertRefused([seal(b"\x01", version=2), b"KL1T\xff"], "newer than version 1")
        self.assertRefused([b"f(1,a).\n"], "not an encoded term")
        self.assertRefused([PAIR + b"\n", seal(b"\x01\x01"), seal(b"\x01", version=0)], "damaged")

    def test_sound_envelope_round_a_bad_term(self):
        for term, text in [(b"", "cut short"), (b"\x00\x01", "cut short"), (b"\x03", "variable"),
                           (b"\x02\x00", "before it is made"), (b"\x40", "before it is named"),
                           (b"\x3f", "code is unknown"), (b"\x0f" + b"\xff" * 8, "out of range"),
                           (b"\x05\x01f\x80\x80\x80\x40\x40", "past the end"),
                           (b"\x10\x00\x02\x09" + b"\x00" * 20, "run is malformed"),
                           (b"\x10\x01\x01\x01\x00\x01", "run is malformed"),
                           (b"\x06\x04nope\x40", "class nope is not linked")]:
            with self.subTest(term=term):
                self.assertRefused([seal(term)], text)

    def test_classes_that_the_program_never_names(self):
        saved = (TOP / "test/fuzz/inputs/decoder/polynomial").read_bytes()
        self.assertEqual(self.decode(seal(saved)), ["normal(x^2 + 1)"])

    def test_bytes_must_be_a_string(self):
        self.assertFails(self.execute(self.program, "misuse"), 255, "string", "atom")
