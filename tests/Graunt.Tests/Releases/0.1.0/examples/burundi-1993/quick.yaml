# A small grid that keeps the extreme levels of fertility and clustering.
# It shows the biases, but its 16 populations are too few to fit a correction: do not read its death toll.
fertilities: [1.4, 7.1]
life_expectancies: [80 years]
crisis_tolls: [80 per 1000, 240 per 1000]
contagions: [1, 2, 3, 10]
size: 30_000 people
interviews: 6_000 people
fresh_populations: 4
