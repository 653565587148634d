"""All isolated solutions of n polynomial equations in n unknowns. Importing a module loads FLINT.

`tracking` finds them, `krawczyk` proves them, `counting` says how many there are to find, and
`solving` puts these together.
"""
