"""What the sandbox adds to Python. The build imports it, and a snippet finds it only in the interpreter's memory."""
