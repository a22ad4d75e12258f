"""Live trees of controls: descriptions in, edits out, and signals back."""
