"""The package as the web page calls it: one request in JSON, and one reply. The page itself is in `web/`."""
