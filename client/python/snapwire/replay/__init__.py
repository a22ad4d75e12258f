"""What the client keeps of a session, and how it makes a new one from that."""
