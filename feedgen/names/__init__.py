"""Every word that a subscriber reads, as one TOML file for each language."""
