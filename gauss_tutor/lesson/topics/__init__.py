"""One module for each module of `methods`: how its results are explained, concluded and checked."""
