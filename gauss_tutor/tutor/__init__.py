"""The student's own work: checking it, practising it, and exercises for it."""
