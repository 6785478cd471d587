"""From bytes to a problem, in stages.

source, decoding            bytes → text
text                        → plain characters, each still knowing its place
calls, sheets, keywords     → the same text, less a solver's call, a column of names, or ker, im and span
programs, markup, brackets  → lines, and blocks of rows that brackets hold together (`layout`)
outline, prose, assembly    → a title, and one block of rows or equations
headers, table, equations   → entries, each parsed by `tokens` and `expression`; `sketch` runs all of the above
problems                    → numbers in a field, by `evaluation`
"""
