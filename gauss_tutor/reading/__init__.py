"""From bytes to a problem, in stages.

source, decoding    bytes → text
text                text → plain characters, each still knowing its place
layout              → lines, and blocks of rows that brackets hold together
outline             → a title, and the rows or equations
table, equations    → entries, each parsed by `expression`
problems            → numbers in a field, by `evaluation`
"""
