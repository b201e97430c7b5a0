"""The module, with real commands and real SymPy."""

import html.parser
import json
import os
import pickle
import random
import stat
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import fixcert
from fixcert import prove
from sympy.combinatorics.fp_groups import FpGroup
from sympy.combinatorics.free_groups import free_group
from sympy.combinatorics.homomorphisms import homomorphism

F, x, y, z = free_group("x, y, z")
CASES = Path(__file__).parents[3] / "tests" / "cases"


def read(*arguments):
    return prove(*arguments, claims="fix").map


class Maps(unittest.TestCase):
    def test_every_way_to_give_a_map(self):
        for arguments in [
            ("a", "ba", "caa"),
            ("a", "b*a", "c * a^2"),
            (["a", "(A B)**-1", "c·a^{2}"],),
            ([1], [2, 1], (3, 1, 1)),
            ([[1], [2, 1], [3, 1, 1]],),
            ("z->zxx, x->x, y->yx",),
            ("[ f1, f2, f3 ] -> [ f1, f2*f1, f3*f1^2 ]",),
            (r"\langle a,b,c,t \mid a^t=a, b^t=ba, c^t=ca^2 \rangle",),
            ({"x10": "x10*x1^2", "x1": "x1", "x2": "x2 x1"},),
            (x, y * x, z * x**2),
            (x, "y*x", "caa"),
            ({z: z * x**2, x: x, y: y * x},),
            (homomorphism(F, F, [z, y, x], [z * x**2, y * x, x]),),
        ]:
            with self.subTest(arguments):
                self.assertEqual(read(*arguments), ("a", "ba", "caa"))

    def test_the_least_and_the_greatest_rank(self):
        _, t = free_group("t")
        for only in ["AA", "a->a^-2", ["a^-2"], [-1, -1], t**-2]:
            self.assertEqual(read(only), ("AA",))
        squares = [[n, n] for n in range(1, 26)]
        self.assertEqual(fixcert.fixed_subgroup(*squares, "z"), ("z",))

    def test_claims_may_follow_two_images_or_a_map(self):
        for claims in ["fix", ["fix"], {"fix"}, iter(["fix"])]:
            self.assertIsNone(prove("a", "bb", claims).stable_image)
        self.assertIsNone(prove("a->a, b->bb", ["fix"]).stable_image)
        whole = prove(a="a", b="bb")
        self.assertEqual(prove("a", iter([2, 2]), []), whole)
        self.assertEqual(prove("a->a, b->bb", ()), whole)
        self.assertEqual(prove("a", []).map, ("a", ""))
        self.assertEqual(prove([1], [3], []).map, ("a", "c", ""))
        self.assertEqual(prove(x, y, F.identity).map, ("a", "b", ""))
        self.assertEqual(read([1], [2], []), ("a", "b", ""))

    def test_letters_follow_the_order_of_the_group(self):
        _, b, a = free_group("b, a")
        answer = prove(b**2, a, claims="fix")
        self.assertEqual((answer.fix, answer.names), (("b",), ("b", "a")))
        self.assertEqual(answer.element(answer.fix[0]), a)
        self.assertEqual(prove(b**2, "a", claims="fix"), answer)

    def test_what_is_no_map_is_refused(self):
        _, u, _, _ = free_group("u, v, w")
        H = FpGroup(F, [x**2])
        for arguments, cause in [
            (("ab", "c"), "c, generator 3, has no image"),
            (("a->ab, b->c",), "c has no image"),
            ((x, y), "the group has rank 3, and the map rank 2"),
            ((x, y, u), "not in the free group on x, y, z"),
            (({x: x, y: y},), "z has no image"),
            (({x: x, y: y, z: z, x * y: z},), "different generators"),
            (({"a": "a", "A": "A"},), "different generators"),
            (({"b": [1], "a": [2]},), "in order"),
            ((homomorphism(F, u.group, [x], [u]),), "into itself"),
            ((homomorphism(F, H, [x], [x]),), "not a free group"),
            ((["a"] * 27,), "from 1 to 26"),
            (("a^99999999999", "b"), "past the limit"),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                read(*arguments)
        for word in ["a^b", "a^2^3", "a2", "(a", "a)", "*a", "a*", "a, b", "a # b"]:
            with self.subTest(word), self.assertRaisesRegex(ValueError, "a word"):
                read(word, "b")
        for arguments in [(1, 2), ({"ab", "ba"},), (b"ab", "b"), (None,)]:
            with self.subTest(arguments), self.assertRaises(TypeError):
                read(*arguments)

    def test_words_are_read_as_sympy_multiplies_them(self):
        chance = random.Random(1)

        def word(depth):
            if depth == 0:
                return chance.choice([("a", x), ("B", y**-1), ("c", z), ("1", x**0)])
            (u, p), (v, q), k = word(depth - 1), word(depth - 1), chance.randint(-3, 3)
            return f"({u}{chance.choice('* ')}{v})^{k}", (p * q) ** k

        for text, element in (word(3) for _ in range(200)):
            self.assertEqual(fixcert.tietze(text), fixcert.tietze(element), text)


class Claims(unittest.TestCase):
    def test_known_answers(self):
        for line in (CASES / "named.jsonl").read_text("utf-8").splitlines()[:6]:
            case = json.loads(line)
            answer = prove(case["map"], claims=["fix", "nielsen"])
            self.assertEqual(answer.kind, case["kind"])
            self.assertEqual(len(answer.fix), len(case["fix"]))
            self.assertEqual(answer.nielsen["number"], case["nielsen_number"])

    def test_sympy_confirms_the_answers(self):
        hom = homomorphism(F, F, [x, y, z], [x, y * x, z * x**2])
        answer = prove(hom, claims=["fix", "stable-image"])
        basis = [answer.element(word) for word in answer.fix]
        self.assertEqual((len(basis), [hom(w) for w in basis]), (3, basis))
        left = hom(z * y) * y / (z * y)
        w = answer.element(fixcert.twisted_conjugator(hom, left=left, right=y))
        self.assertEqual(hom(w) * y / w, left)
        self.assertIsNone(fixcert.twisted_conjugator(hom, left=z, right="y"))
        self.assertEqual(answer.element(""), F.identity)

    def test_an_equation_is_in_the_names_of_the_map(self):
        for text in ["s->s, t->tt", "s ↦ s, t ↦ t²"]:
            answer = prove(text, left="t^2", right="")
            self.assertEqual(answer.twisted["left"], "bb")
            self.assertEqual(answer.element("bbA"), "t^2*s^-1")
        self.assertEqual(prove("a", "bb", left="ba").twisted["right"], None)

    def test_options_reach_the_prover(self):
        general = prove("a", "bb", claims="fix", rules="general", effort=2)
        self.assertEqual((general.fix, general.certificate[8]), (("a",), 2))
        with self.assertRaises(fixcert.LimitError):
            prove("a->a^99999999999, b->b")

    def test_a_default_claim_that_is_left_out_is_reported(self):
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "prover")
            script.write_text('#!/bin/sh\nexec prover "$@" --claim fix\n')
            script.chmod(0o755)
            with mock.patch.dict(os.environ, FIXCERT_PROVER=str(script)):
                with self.assertWarnsRegex(UserWarning, "mapping-torus is left out"):
                    answer = prove("a", "bb", "cc")
                self.assertEqual(answer.omitted, ("stable-image", "mapping-torus"))
                with self.assertRaisesRegex(fixcert.Error, "claim stable-image"):
                    prove("a", "bb")


class Answers(unittest.TestCase):
    def test_saving_loses_nothing(self):
        first, second = prove("ab", "ba"), prove("a", "bb")
        with tempfile.TemporaryDirectory() as folder:
            link, file, notes = (Path(folder, n) for n in ("link", "c.bin", "notes"))
            link.symlink_to("c.bin")
            first.save(link)
            file.chmod(0o600)
            second.save(str(link))
            self.assertEqual(fixcert.load(file), second)
            self.assertEqual(stat.S_IMODE(file.stat().st_mode), 0o600)
            notes.write_text("mine")
            for path in (notes, folder, Path(folder, "absent", "c.bin")):
                self.assertRaises(OSError, first.save, path)
            self.assertEqual(notes.read_text(), "mine")
            self.assertRaisesRegex(fixcert.Error, "exit code 1", fixcert.load, notes)
            first.save(notes, force=True)
            self.assertEqual(notes.read_bytes(), first.certificate)
            self.assertEqual(sorted(os.listdir(folder)), ["c.bin", "link", "notes"])
        self.assertEqual(pickle.loads(pickle.dumps(first)), first)

    def test_the_proof_is_told_in_the_names_of_the_map(self):
        self.assertIn("ψ(z) = xy", prove(y, z, x * y, claims="fix").explain())
        self.assertIn("ψ(a) = ab", prove("1->12, 2->1", claims="fix").explain())

    def test_a_notebook_gets_the_proof_in_a_frame(self):
        for answer in [prove("ab", "ba"), prove("ab", "ac", "a", claims="fix")]:
            tags, shown = {}, answer._repr_html_()
            parser = html.parser.HTMLParser()
            parser.handle_starttag = lambda tag, x, to=tags: to.update({tag: dict(x)})
            parser.feed(shown)
            self.assertEqual(list(tags), ["pre", "iframe"])
            self.assertIn("sandbox", tags["iframe"])
            self.assertEqual(tags["iframe"]["srcdoc"], answer.explain("html"))
            self.assertIn("<svg", tags["iframe"]["srcdoc"])
            self.assertIn(answer.sha256, shown.partition("</pre>")[0])
