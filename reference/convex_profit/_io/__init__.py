"""Reading tables and files, and showing results. Nothing here knows what an instance is."""
