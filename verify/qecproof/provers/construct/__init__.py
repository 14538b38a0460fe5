"""The construction of Movassagh and Ouyang: states on disjoint sets of words, all with the same small marginals."""
