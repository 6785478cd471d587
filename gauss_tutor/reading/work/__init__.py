"""From a student's file to a piece of work, in stages.

arrows              LaTeX's arrows → their labels, as lines of their own
margins, lines      a line → a label, a row, a row with a label, a sign or a remark
pages, grouping     text → the matrices or systems, each with the labels that lead to it
spelling, phrases   a label in any school's spelling, or in words → one spelling
statements, moves   a label → what it says → that, with numbers of the field
sorting             those → steps, side calculations and inverses
vocabulary, vectors the words of a conclusion, and solutions in vector form
answers, claims     the last lines → what they say → that, with numbers of the field
unknowns, tasks     what the columns stand for, and what was asked
sheets, files       all of it together, before and after the field is known
"""
