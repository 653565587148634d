"""Running a text one entry at a time: at a prompt, as a transcript, or in front of a class."""
