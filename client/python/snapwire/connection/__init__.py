"""One logical session over a series of sockets."""
