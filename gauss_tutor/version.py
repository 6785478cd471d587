"""The version of the package, in a module that any layer may import."""

VERSION = "1.1.0"
