"""Answers to the questions that are more than an elimination. Each is tried against what defines it."""
