"""Elementary operations, the recorder that applies them, and the strategies that choose them."""
