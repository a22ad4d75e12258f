"""Widget trees that stay in the host, and custom layouts."""
