"""The commands that check planners' files. The site does not ship this package."""
