"""The text of a planner's file, however it was saved."""

import json

import pytest

from figure8.checking.source import ScriptError, source_of


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('# -*- coding: shift_jis -*-\nLABEL = "時刻表"\n', "shift_jis"),  # its last byte is \
        ("#!/usr/bin/env python3\n# coding=cp1251\nпуть = 1\n", "cp1251"),
        ("# 路径\n# vim: set fileencoding=gbk :\n", "gbk"),
        ("# coding: utf-8\n# naïve\n", "utf-8-sig"),
        ("# coding: utf-8\n# naïve\n", "utf-16"),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_coding_line_is_obeyed(text, encoding, newline):
    assert source_of(text.replace("\n", newline).encode(encoding)) == (text, "")


@pytest.mark.parametrize(
    ("text", "encoding", "words"),
    [
        ("# naïve\n", "cp1252", "read as Windows-1252"),
        ("# coding: utf-8\n# naïve\n", "cp1252", "read as Windows-1252"),
        ("x = 1\n# coding: cp1251\n# naïve\n", "cp1252", "read as Windows-1252"),
        ("# coding: gbk\n# 路径\n", "utf-8", "says gbk, but it is UTF-8"),
    ],
)
def test_a_guess_gets_a_warning(text, encoding, words):
    source = source_of(text.encode(encoding))
    assert (source.text, words in source.warning) == (text, True)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"# coding: klingon\n", "unknown encoding, klingon"),
        (b"# coding: hex\n", "unknown encoding, hex"),
        (b"# coding: ascii\n# \xe9\n", "not in ascii"),
        (b"#" * 100_001, "at most 100,000 bytes"),
        (json.dumps({"cells": ["x" * 10**6]}, indent=1).encode(), "notebook, not a script"),
        (b'{"nbformat":4,"cells":[]}', "Save it as a .py file"),
    ],
    ids=range(6),
)
def test_a_refusal_names_its_cause(data, words):
    with pytest.raises(ScriptError, match=words):
        source_of(data)
