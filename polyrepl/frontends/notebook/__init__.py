"""Jupyter: the kernel, its installation, and the %%polyrepl magic of a Python notebook."""
