"""A system as lines or planes: `view` frames it, `geometry` cuts it out, and the rest draw it in SVG."""
