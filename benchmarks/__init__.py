"""Speed and memory, measured beside polyrepl's peers. `make bench` runs it."""
