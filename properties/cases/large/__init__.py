"""What the online statements are tested with: runs on large instances, and means over them."""
