"""The pages of an edit link."""
