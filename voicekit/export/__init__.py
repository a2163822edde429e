"""Files for other tools, with a subpackage or module for each tool."""
