// command: sscc --list-extensions
