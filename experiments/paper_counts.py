"""The numbers of slices that Luu et al. report as accepted, under k1, k2 and flexible order.

Most are from a table in a comment of the paper's LaTeX source. Its large-scale half is
mislabelled. We read the columns as BnB*, BnB*-3 and BFN, and the second network as Cost266, which
agrees with the percentages in the paper's text.
"""

PAPER_COUNTS = {
    "fat-tree-2": {"ilp": (11, 11, 12), "bnb": (7, 6, 7), "bfn": (6, 4, 7)},
    "abilene": {"ilp": (11, 11, 12), "bnb": (10, 11, 11), "bfn": (9, 9, 11)},
    "fat-tree-6": {"bnb": (51, 55, 59), "bnb-3": (30, 40, 50), "bfn": (39, 31, 31)},
    "cost266": {"bnb": (36, 34, 36), "bnb-3": (14, 34, 36), "bfn": (33, 22, 32)},
}
