"""The periods of a day, and the times that almanacs choose by them."""
